import { strToU8, zipSync } from 'fflate';
import { parseFiles } from '../../../../plugins/exchange/files/parse-files.js';

export async function gridsOf(name, content) {
  const [{ grids }] = await parseFiles([{ name, bytes: Buffer.from(content) }]);
  return grids;
}

/** The first grid of a file, with its rows and what it left out as plain lists. */
export async function gridOf(name, content) {
  const [grid] = await gridsOf(name, content);
  return {
    ...grid,
    cells: grid.rows.map(({ cells }) => cells),
    skipped: grid.leftOut.map(({ reason, cells }) => `${reason}: ${cells.join('|')}`),
  };
}

export const zipOf = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));

export const linksOf = (...links) =>
  `<Relationships>${links
    .map(([type, path], id) => `<Relationship Id="r${id}" Type="a/${type}" Target="${path}"/>`)
    .join('')}</Relationships>`;

function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** A cell is a number, text, or its own XML. So is a row, whose attributes may come first. */
function rowXml(row) {
  const [{ attributes = '' }] = row;
  return `<row ${attributes}>${(attributes ? row.slice(1) : row).map(cellXml).join('')}</row>`;
}

export const HIDDEN = { attributes: 'hidden="1"' };

/** A workbook that is written by hand, for what an export never holds. */
export function xlsxOf(sheets, { styles = '', strings = '', settings = '', parts = {} } = {}) {
  const tabs = sheets.map(
    ({ name = 'Prices', state = 'visible' }, id) =>
      `<sheet name="${name}" state="${state}" r:id="r${id}"/>`,
  );
  return zipOf({
    '_rels/.rels': linksOf(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook><sheets>${tabs.join('')}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': linksOf(
      ...sheets.map(({ type = 'worksheet' }, id) => [type, `sheet${id}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ),
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      sheets.map(({ rows = [], before = '', merged = [] }, id) => [
        `xl/sheet${id}.xml`,
        `<worksheet>${before}<sheetData>${rows.map(rowXml).join('')}</sheetData>${merged
          .map((range) => `<mergeCell ref="${range}"/>`)
          .join('')}</worksheet>`,
      ]),
    ),
    ...parts,
  });
}
