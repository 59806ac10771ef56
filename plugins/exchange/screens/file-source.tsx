import { useRef, useState, type DragEvent } from 'react';
import { UploadCloud } from 'react-feather';
import { apiUrl, Button, Card, Notice, TextField } from '../../../admin/screens/index.js';
import { EXTENSIONS, READABLE } from '../files/importable.js';
import { chooseDropped, chooseListed, type ChosenFiles } from './chosen-files.js';

const pastedCells = (text: string): ChosenFiles => ({
  files: [{ name: 'Pasted cells', content: new Blob([text]) }],
  unread: [],
});

export function FileSource({ onFiles }: { onFiles: (chosen: ChosenFiles) => void }) {
  const chooser = useRef<HTMLInputElement>(null);
  const folderChooser = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const [pasted, setPasted] = useState('');
  const [failure, setFailure] = useState('');

  async function take(given: Promise<ChosenFiles>) {
    try {
      const chosen = await given;
      if (chosen.files.length > 0) onFiles(chosen);
      else setFailure(`That holds no file that can be imported. ${READABLE}`);
    } catch {
      setFailure(
        'The browser could not read that. Close any program that has it open, and try again.',
      );
    }
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') void take(chooseDropped(event.dataTransfer));
  }

  return (
    <div className="stack" onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      <div className={over ? 'drop-zone over' : 'drop-zone'}>
        <UploadCloud size={32} aria-hidden />
        <h2>Drop files or a folder here</h2>
        <p className="muted">
          CSV, TSV, XLSX, ODS, Markdown or HTML tables, a BattleScribe folder, Gyrinx’s YAML or a
          JSON bundle
        </p>
        <div className="row">
          <Button variant="primary" onClick={() => chooser.current?.click()}>
            Choose files
          </Button>
          <Button onClick={() => folderChooser.current?.click()}>Choose a folder</Button>
        </div>
        <input
          ref={chooser}
          type="file"
          hidden
          multiple
          accept={[...EXTENSIONS, 'txt'].map((extension) => `.${extension}`).join()}
          onChange={({ target }) => void take(chooseListed(target.files))}
        />
        <input
          ref={folderChooser}
          type="file"
          hidden
          {...{ webkitdirectory: '' }}
          onChange={({ target }) => void take(chooseListed(target.files))}
        />
      </div>
      <Card>
        <TextField
          label="Or paste cells"
          hint="Copy them from a spreadsheet or a rules site, with their header row."
          rows={6}
          value={pasted}
          onChange={setPasted}
        />
        <div className="row spread">
          <Button disabled={!pasted.trim()} onClick={() => onFiles(pastedCells(pasted))}>
            Preview pasted cells
          </Button>
          <p className="muted small">
            Starting from nothing? Fill in{' '}
            <a href={apiUrl('/export/workbook', { template: true })} download>
              an empty workbook
            </a>
            , or the template under Export on any list.
          </p>
        </div>
      </Card>
    </div>
  );
}
