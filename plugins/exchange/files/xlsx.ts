import { posix } from 'node:path';
import { damaged, partsOf, readPart, unpack } from './archive.js';
import type { Grid, SourceFile } from './document.js';
import { GridBuilder, Tally } from './grid-builder.js';
import { textOf } from './shown-text.js';
import { placeOf, richTextReader, sheetReader, type Workbook } from './xlsx-sheet.js';
import { stylesReader } from './xlsx-styles.js';
import { isOn, type Attributes, type XmlReader } from './xml.js';

export const isXlsx = (file: SourceFile) =>
  partsOf(file).some(({ path }) => /(^|[/\\])workbook\d*\.xml$/i.test(path));

function commentsReader(grid: GridBuilder): XmlReader {
  let place = placeOf();
  const texts = richTextReader('comment', ({ shown }) =>
    grid.leaveOut({ reason: 'comment', ...place, cells: [textOf(shown)] }),
  );
  return {
    ...texts,
    open(name, attributes) {
      if (name === 'comment') place = placeOf(attributes.ref);
      texts.open(name, attributes);
    },
  };
}

/** Reads the worksheets of an Excel workbook. A tab that is a chart has no cells, and is passed over. */
export function parseXlsx(file: SourceFile): Grid[] {
  const unpacked = unpack(file, (path) => /\.(xml|rels)$/i.test(path));
  // Paths ignore case, and some programs on Windows write them with backslashes.
  const normal = (path: string) => posix.join('/', path.replaceAll('\\', '/').toLowerCase());
  const parts = new Map([...unpacked].map(([path, bytes]) => [normal(path), bytes]));
  const read = (path: string, reader: XmlReader) => readPart(file, parts.get(path), reader);

  /** The parts that a part refers to. */
  function linksOf(path: string) {
    const { dir, base } = posix.parse(path);
    const list = posix.join(dir, '_rels', `${base}.rels`);
    const links: { id?: string; type: string; path: string }[] = [];
    const open = (name: string, { Id, Type = '', Target = '' }: Attributes) => {
      if (name !== 'Relationship') return;
      const target = normal(Target.startsWith('/') ? Target : `${dir}/${Target}`);
      links.push({ id: Id, type: posix.basename(Type), path: target });
    };
    if (parts.has(list)) read(list, { open });
    return links;
  }

  const main =
    linksOf('/').find(({ type }) => type === 'officeDocument')?.path ?? '/xl/workbook.xml';
  const book: Workbook = { strings: [], styles: [], from1904: false, uncalculated: false };
  const tabs: Attributes[] = [];
  read(main, {
    open(name, attributes) {
      if (name === 'sheet') tabs.push(attributes);
      if (name === 'workbookPr') book.from1904 ||= isOn(attributes.date1904);
      if (name === 'calcPr') book.uncalculated = isOn(attributes.fullCalcOnLoad);
    },
  });
  const links = linksOf(main);
  const pathOf = (wanted: string) =>
    links.find(({ type, path }) => type === wanted && parts.has(path))?.path;
  const [styles, strings] = [pathOf('styles'), pathOf('sharedStrings')];
  if (styles) read(styles, stylesReader(book.styles));
  if (strings) read(strings, richTextReader('si', book.strings.push.bind(book.strings)));

  const tally = new Tally(file.name);
  const unread = new Map(links.map((link) => [link.id, link]));
  return tabs.flatMap(({ id, name = '', state = 'visible' }) => {
    const link = unread.get(id);
    if (!link) throw damaged(file.name);
    unread.delete(id);
    if (link.type !== 'worksheet') return [];
    const grid = new GridBuilder(`${file.name}, ${name}`, tally);
    read(link.path, sheetReader(grid, book, state !== 'visible'));
    const comments = linksOf(link.path).find(({ type }) => type === 'comments');
    if (comments && parts.has(comments.path)) read(comments.path, commentsReader(grid));
    return grid.finish('workbook');
  });
}
