import { useState } from 'react';
import { Upload } from 'react-feather';
import * as ui from '../../../admin/screens/index.js';
import { ImpactPanel, releaseUrl } from '../../releases/screens/index.js';
import type { FileImportResult } from '../import-files.js';
import { FileSource } from './file-source.js';
import { LayoutCard } from './layout-card.js';
import { QuestionsCard } from './questions-card.js';
import { RowsCard, Warnings } from './rows-card.js';
import { NOTHING_PICKED, usePreview, useProgress, type Picked } from './use-import.js';

const { Button, ButtonLink, Card, counted, ErrorNotice, Notice, ProgressBar } = ui;

const CODE_PAGES = [
  { value: 'windows-1252', label: 'Western European (Windows)' },
  { value: 'windows-1250', label: 'Central European (Windows)' },
  { value: 'windows-1251', label: 'Cyrillic (Windows)' },
  { value: 'macintosh', label: 'Western European (Mac)' },
  { value: 'cp850', label: 'Western European (DOS)' },
  { value: 'shift_jis', label: 'Japanese' },
];

export function ImportButton() {
  return (
    <ButtonLink to={ui.pageUrl('import')} icon={Upload}>
      Import
    </ButtonLink>
  );
}

function Review({ files, onDone }: { files: File[]; onDone: (result: FileImportResult) => void }) {
  const [picked, setPicked] = useState(NOTHING_PICKED);
  const pick = (changes: Partial<Picked>) => setPicked((last) => ({ ...last, ...changes }));
  const { request, preview, error, loading } = usePreview(files, picked);
  const submission = ui.useSubmit();
  const running = loading || submission.busy;
  const { step = 'Sending the files', ...progress } = useProgress(request.query, running) ?? {};
  const isAdmin = ui.useHasRole();
  ui.useUnsavedWarning(picked !== NOTHING_PICKED);

  const bar = running && <ProgressBar label={`${step}…`} {...progress} />;
  if (!preview) return bar || <ErrorNotice error={error} />;
  const { counts, rosters, ready, canSkip, impact, warnings } = preview;
  const changes = counts.new + counts.changed + counts.removed;
  const isEmpty = changes + rosters === 0;
  const isGuessed = warnings.some(({ message }) => message.startsWith('This is not UTF-8'));

  return (
    <div className="stack import-review">
      <LayoutCard preview={preview} picked={picked} pick={pick} />
      <QuestionsCard questions={preview.questions} picked={picked} pick={pick} />
      <Warnings warnings={warnings} />
      {(isGuessed || picked.encoding) && (
        <div className="import-choices">
          <ui.SelectField
            label="Encoding"
            choices={CODE_PAGES}
            value={picked.encoding ?? 'windows-1252'}
            onChange={(encoding) => pick({ encoding })}
          />
        </div>
      )}
      {impact && changes > 0 && (
        <Card title="Impact on rosters">
          <ImpactPanel preview={impact} />
        </Card>
      )}
      <RowsCard preview={preview} />
      <div className="import-confirm stack">
        <ErrorNotice error={error ?? submission.error} />
        <div className="row spread">
          {bar || (
            <p role="status">
              {!ready
                ? `${counted(counts.problem, 'problem')} to settle first.`
                : isEmpty
                  ? 'There is nothing to change.'
                  : `${counted(changes, 'change')} to import.`}
            </p>
          )}
          <div className="row">
            {canSkip && (
              <ui.CheckboxField
                label={`Leave out ${counted(counts.problem, 'problem row')}`}
                value={picked.skipProblems}
                onChange={(skipProblems) => pick({ skipProblems })}
              />
            )}
            <Button
              variant="primary"
              busy={submission.busy}
              disabled={loading || !ready || isEmpty || Boolean(error)}
              onClick={() => submission.send({ path: '/import/files', ...request }, onDone)}
            >
              {isAdmin || rosters > 0 ? 'Import' : 'Import into my draft'}
            </Button>
          </div>
        </div>
      </div>
    </div>
  );
}

function Imported({ result }: { result: FileImportResult }) {
  const { created, updated, deleted, leftOut, draft, repricing } = result;
  const counts = Object.entries({
    new: created,
    changed: updated,
    removed: deleted,
    'left out': leftOut,
  })
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => `${count.toLocaleString('en')} ${outcome}`);
  const live =
    repricing > 0
      ? `It is live, and ${counted(repricing, 'roster is', 'rosters are')} being repriced.`
      : 'It is live.';
  return (
    <Notice
      tone="success"
      title={`Imported: ${counts.join(', ') || 'nothing had changed'}.`}
      buttons={draft && <ButtonLink to={releaseUrl(draft.id)}>Open the draft</ButtonLink>}
    >
      {draft
        ? `It is in the draft “${draft.name}”, and reaches rosters once that is published.`
        : live}
    </Notice>
  );
}

export function ImportPage() {
  const [{ files, result }, setState] = useState<{ files?: File[]; result?: FileImportResult }>({});
  const names =
    files &&
    (files.length > 3 ? counted(files.length, 'file') : files.map(({ name }) => name).join(', '));
  return (
    <>
      <ui.PageHeader
        title="Import"
        description={
          names
            ? `${names}: nothing is saved until you confirm.`
            : 'Bring in spreadsheets as you keep them. You see every change before it is saved.'
        }
      >
        {files && <Button onClick={() => setState({})}>Choose other files</Button>}
      </ui.PageHeader>
      {result && <Imported result={result} />}
      {files ? (
        <Review files={files} onDone={(done) => setState({ result: done })} />
      ) : (
        <FileSource onFiles={(given) => setState({ files: given })} />
      )}
    </>
  );
}
