import { useState } from 'react';
import { Upload } from 'react-feather';
import * as ui from '../../../admin/screens/index.js';
import { HandedInNotice, ImpactPanel } from '../../releases/screens/index.js';
import { releaseUrl, TakeOutButton } from '../../releases/screens/index.js';
import type { FileImportResult } from '../import-files.js';
import type { ChosenFiles } from './chosen-files.js';
import { ConfirmBar } from './confirm-bar.js';
import { FileSource } from './file-source.js';
import { LayoutCard } from './layout-card.js';
import { OmissionsCard, Warnings } from './omissions-card.js';
import { GuessesCard, QuestionsCard } from './questions-card.js';
import { RowsCard } from './rows-card.js';
import { SheetCard } from './sheet-card.js';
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

function Review({
  chosen,
  onDone,
}: {
  chosen: ChosenFiles;
  onDone: (result: FileImportResult) => void;
}) {
  const [picked, setPicked] = useState(NOTHING_PICKED);
  const pick = (changes: Partial<Picked>) => setPicked((last) => ({ ...last, ...changes }));
  const { request, preview, error, loading } = usePreview(chosen, picked);
  const submission = ui.useSubmit();
  const running = loading || submission.busy;
  const { step = 'Sending the files', ...progress } = useProgress(request.query, running) ?? {};
  ui.useUnsavedWarning(picked !== NOTHING_PICKED);

  const bar = running && <ProgressBar label={`${step}…`} {...progress} />;
  if (!preview) return bar || <ErrorNotice error={error} />;
  const { counts, questions, impact, warnings } = preview;
  const changes = counts.new + counts.changed + counts.removed;
  const isGuessed = warnings.some(({ message }) => message.startsWith('This is not UTF-8'));

  return (
    <div className="stack import-review">
      {preview.rosters === 0 && <HandedInNotice />}
      <QuestionsCard questions={questions} picked={picked} pick={pick} />
      <GuessesCard questions={questions} picked={picked} pick={pick} />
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
      <OmissionsCard omissions={preview.omissions} />
      <LayoutCard preview={preview} picked={picked} pick={pick} />
      <SheetCard names={preview.grids} upload={request.body} />
      {impact && changes > 0 && (
        <Card title="Impact on rosters">
          <ImpactPanel preview={impact} />
        </Card>
      )}
      <RowsCard preview={preview} />
      <ConfirmBar
        {...{ preview, picked, pick }}
        error={error ?? submission.error}
        progress={bar}
        busy={submission.busy}
        isStale={loading || Boolean(error)}
        onConfirm={() => submission.send({ path: '/import/files', ...request }, onDone)}
      />
    </div>
  );
}

function Imported({ result, onTakenOut }: { result: FileImportResult; onTakenOut: () => void }) {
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
  const buttons = draft && (
    <>
      {draft.import !== undefined && (
        <TakeOutButton release={draft.id} number={draft.import} onDone={onTakenOut} />
      )}
      <ButtonLink to={releaseUrl(draft.id)}>Open the draft</ButtonLink>
    </>
  );
  return (
    <Notice
      tone="success"
      title={`Imported: ${counts.join(', ') || 'nothing had changed'}.`}
      buttons={buttons}
    >
      {draft
        ? `It is in the draft “${draft.name}”, and reaches rosters once that is published.`
        : live}
    </Notice>
  );
}

function namesOf({ files, folder }: ChosenFiles): string {
  if (folder) return `The folder ${folder}`;
  return files.length > 3
    ? counted(files.length, 'file')
    : files.map(({ name }) => name).join(', ');
}

export function ImportPage() {
  const [{ chosen, result }, setState] = useState<{
    chosen?: ChosenFiles;
    result?: FileImportResult;
  }>({});
  // The preview has shown the other warnings.
  const overlaps = result?.warnings.filter((warning) => warning.link) ?? [];
  return (
    <>
      <ui.PageHeader
        title="Import"
        description={
          chosen
            ? `${namesOf(chosen)}: nothing is saved until you confirm.`
            : 'Bring in spreadsheets as you keep them. You see every change before it is saved.'
        }
      >
        {chosen && <Button onClick={() => setState({})}>Choose other files</Button>}
      </ui.PageHeader>
      {result && <Imported result={result} onTakenOut={() => setState({})} />}
      {overlaps.length > 0 && (
        <Notice tone="warning">
          <ui.Messages of={overlaps} />
        </Notice>
      )}
      {chosen ? (
        <Review chosen={chosen} onDone={(done) => setState({ result: done })} />
      ) : (
        <FileSource onFiles={(given) => setState({ chosen: given })} />
      )}
    </>
  );
}
