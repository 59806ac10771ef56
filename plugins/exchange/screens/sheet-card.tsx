import { useMemo, useState } from 'react';
import * as ui from '../../../admin/screens/index.js';
import type { MarkedSheet } from '../views.js';
import { SheetGrid } from './sheet-grid.js';
import { Unfold } from './unfold.js';
import { useAnswer } from './use-import.js';

function Sheet({ name, sheet, upload }: { name: string; sheet: number; upload: Blob }) {
  const [from, setFrom] = useState(0);
  const request = useMemo(() => ({ body: upload, query: { sheet, from } }), [upload, sheet, from]);
  const { answer, error, loading } = useAnswer<MarkedSheet>('/import/sheet', request);
  const next = answer?.next;
  return (
    <>
      <ui.ErrorNotice error={error} />
      {loading && <ui.ProgressBar label="Reading the sheet…" />}
      {answer && <SheetGrid key={answer.rows[0]?.[0]} name={name} sheet={answer} />}
      {(next !== undefined || from > 0) && (
        <div className="row">
          <span className="muted small">This sheet is too large to show at once.</span>
          {from > 0 && (
            <ui.Button small onClick={() => setFrom(0)}>
              Back to its start
            </ui.Button>
          )}
          {next !== undefined && (
            <ui.Button small onClick={() => setFrom(next)}>
              Go on from row {next.toLocaleString('en')}
            </ui.Button>
          )}
        </div>
      )}
    </>
  );
}

/** The files' sheets as they were read. One is loaded at a time, and only when it is asked for. */
export function SheetCard({ names, upload }: { names: readonly string[]; upload: Blob }) {
  const [isUnfolded, setUnfolded] = useState(false);
  const [sheet, setSheet] = useState(0);
  if (names.length === 0) return null;
  return (
    <ui.Card
      title="The file as it was read"
      description="Each cell, with what it became or why it was left out."
      buttons={<Unfold what="cells" isUnfolded={isUnfolded} onChange={setUnfolded} />}
    >
      {isUnfolded && names.length > 1 && (
        <div className="import-choices">
          <ui.SelectField
            label={`Sheet (${names.length.toLocaleString('en')} in all)`}
            choices={names.map((label, index) => ({ value: String(index), label }))}
            value={String(sheet)}
            onChange={(chosen) => setSheet(Number(chosen))}
          />
        </div>
      )}
      {isUnfolded && <Sheet key={sheet} name={names[sheet] ?? ''} sheet={sheet} upload={upload} />}
    </ui.Card>
  );
}
