import { useRef, useState, type DragEvent } from 'react';
import { UploadCloud } from 'react-feather';
import { apiUrl, Button, Card, Notice, TextField } from '../../../admin/screens/index.js';
import { EXTENSIONS, IMPORTABLE, isClutter } from '../files/importable.js';

const PASTED = 'Pasted cells';

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (isClutter(entry.name)) return [];
  if (entry.isFile) {
    if (!IMPORTABLE.test(entry.name)) return [];
    const file = await new Promise<File>((found, failed) =>
      (entry as FileSystemFileEntry).file(found, failed),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder gives its entries a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((found, failed) =>
      reader.readEntries(found, failed),
    );
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesIn))).flat());
  }
}

async function dropped({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesIn(entry) : (file ?? []);
  });
  return (await Promise.all(found)).flat();
}

/** A copy in memory, so that what is imported is what was previewed, even if the file is saved again. */
const copyOf = async (file: File) => new File([await file.arrayBuffer()], file.name);

export function FileSource({ onFiles }: { onFiles: (files: File[]) => void }) {
  const chooser = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const [pasted, setPasted] = useState('');
  const [failure, setFailure] = useState('');

  async function take(given: File[] | Promise<File[]>) {
    try {
      const files = await Promise.all((await given).map(copyOf));
      if (files.length > 0) onFiles(files);
      else setFailure('That holds no file that can be imported.');
    } catch {
      setFailure(
        'The browser could not read that. Close any program that has it open, and try again.',
      );
    }
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') void take(dropped(event.dataTransfer));
  }

  return (
    <div className="stack" onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      <div className={over ? 'drop-zone over' : 'drop-zone'}>
        <UploadCloud size={32} aria-hidden />
        <h2>Drop files or a folder here</h2>
        <p className="muted">CSV, TSV, XLSX, ODS, Markdown, HTML, Gyrinx’s YAML or a JSON bundle</p>
        <Button variant="primary" onClick={() => chooser.current?.click()}>
          Choose files
        </Button>
        <input
          ref={chooser}
          type="file"
          hidden
          multiple
          accept={[...EXTENSIONS, 'txt'].map((extension) => `.${extension}`).join()}
          onChange={({ target }) => void take([...(target.files ?? [])])}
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
          <Button disabled={!pasted.trim()} onClick={() => onFiles([new File([pasted], PASTED)])}>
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
