import { Fragment } from 'react';
import { path, RecordLink, useLoad } from '../../../admin/screens/index.js';
import type { Namesake, RowValues } from '../forms/views.js';

const TYPING_PAUSE_MS = 200;

/** Warns, below a name that is being typed, that another row has it. It does not stop the save. */
export function Namesakes({ section, row }: { section: string; row: RowValues }) {
  const route = row.name ? path`/content-forms/${section}/namesakes` : null;
  const { data = [] } = useLoad<Namesake[]>(route, { body: row, debounceMs: TYPING_PAUSE_MS });
  return (
    <div role="status">
      {data.length > 0 && (
        <p className="field-warning">
          This name is already used:{' '}
          {data.map(({ key, title, hint }, index) => (
            <Fragment key={key}>
              {index > 0 && ', '}
              <RecordLink resource={section} id={key}>
                {title}
              </RecordLink>
              {hint && ` (${hint})`}
            </Fragment>
          ))}
        </p>
      )}
    </div>
  );
}
