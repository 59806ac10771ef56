import { Card, path, useLoad } from '../../../admin/screens/index.js';
import type { RowValues } from '../forms/views.js';

const TYPING_PAUSE_MS = 200;

/** Says a form back as a sentence, while it is being filled in. */
export function RowInWords({ section, row }: { section: string; row: RowValues }) {
  const { data, error } = useLoad<{ words: string }>(path`/content-forms/${section}/words`, {
    body: row,
    debounceMs: TYPING_PAUSE_MS,
  });
  return (
    <Card title="In words">
      <p role="status" className={error ? 'muted' : undefined}>
        {error?.status === 422
          ? 'This shows once the form is filled in.'
          : (error?.message ?? data?.words)}
      </p>
    </Card>
  );
}
