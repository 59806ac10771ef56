import { spanAt } from '../../../../plugins/exchange/files/grid.js';
import { read } from '../read.js';
import { gridOf, gridsOf, HIDDEN, linksOf, xlsxOf, zipOf } from './grids.js';

const HEADER = ['Name', 'Cost'];
const sheetOf = (sheet, options) => gridOf('a.xlsx', xlsxOf([sheet], options));

/** The cells of a row with each merged one only once, in its first row and column. */
function ownCells(row) {
  if (!row.spans) return row.cells;
  return row.cells.map((cell, at) => {
    const span = spanAt(row, at);
    return !span || (span.row === row.number && span.column === at) ? cell : '';
  });
}

describe('an XLSX cell is read as it is shown', () => {
  test.each([
    [1, '0%', '100%'],
    [0.125, '0.0%', '12.5%'],
    [3, '0"+"', '3+'],
    [1, '+0;-0;0', '+1'],
    [8, '0\\"', '8"'],
    [9, '"R"0', 'R9'],
    [10, '"2D6x"0', '2D6x10'],
    [7, '000', '007'],
    [0.5, '# ?/?', '1/2'],
    [12.5, '0', '13'],
    [12.5, '0.00', '12.5'],
    [15, '0.000', '15'],
    [1200, '#,##0 "gc"', '1200'],
    [1200, '[$€-407] #,##0.00', '1200'],
    [1234, '0.00E+00', '1234'],
    [-50, '#,##0_);(#,##0)', '-50'],
    [0, '_($* #,##0_);_($* (#,##0);_($* "-"_)', '0'],
    [45293, 'dd/mm/yy', '2024-01-02'],
    [45293, 'm/d', '1/2'],
    [0.1 + 0.2, 'General', '0.3'],
  ])('%d in the format %s is %s', async (value, pattern, shown) => {
    const styles = `<numFmts><numFmt numFmtId="164" formatCode='${pattern}'/></numFmts>
      <cellXfs><xf/><xf numFmtId="164"/></cellXfs>`;
    const { cells } = await sheetOf({ rows: [[`<c s="1"><v>${value}</v></c>`]] }, { styles });
    expect(cells).toEqual([[shown]]);
  });

  test('with the built-in formats, and dates that count from 1904', async () => {
    const { cells } = await sheetOf(
      { rows: [['<c s="1"><v>0.25</v></c>', '<c s="2"><v>43831</v></c>']] },
      {
        styles: '<cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs>',
        settings: '<workbookPr date1904="1"/>',
      },
    );
    expect(cells).toEqual([['25%', '2024-01-02']]);
  });

  test('a formula gives its saved value, and is asked about without one', async () => {
    const rows = [
      HEADER,
      ['Rope', '<c><f>2*3</f><v>6</v></c>'],
      ['Hook', '<c><f>2*4</f><v/></c>'],
      ['Pole', '<c><f>2*5</f><v>0</v></c>'],
    ];
    const bytes = xlsxOf([{ rows }], { settings: '<calcPr fullCalcOnLoad="1"/>' });
    const { costs, questions } = await read({ 'a.xlsx': bytes });
    expect(costs()).toEqual({ Rope: 6 });
    expect(questions.map(({ id }) => id)).toEqual(['cost:#NOT CALCULATED']);
  });

  test('a raised footnote mark, a struck old price and a reading aid are not part of it', async () => {
    const run = (text, font) => `<r>${font ? `<rPr>${font}</rPr>` : ''}<t>${text}</t></r>`;
    const raised = '<vertAlign val="superscript"/>';
    const strings = [
      run(15) + run(2, raised),
      run(20, '<strike/>') + run(25, '<strike val="0"/>'),
      run(1) + run('st', raised),
      '<t>Crab &#x1F980;_x000A_claw</t><rPh><t>kani</t></rPh>',
    ];
    const { cells, skipped } = await sheetOf(
      { rows: [strings.map((_, index) => `<c t="s"><v>${index}</v></c>`)] },
      { strings: strings.map((string) => `<si>${string}</si>`).join('') },
    );
    expect(cells).toEqual([['15', '25', '1st', 'Crab 🦀\nclaw']]);
    expect(skipped).toEqual(['footnote mark: 2', 'struck through: 20']);
  });

  const styles = `<fonts><font/><font><strike/></font></fonts>
    <cellXfs><xf/><xf fontId="1"/><xf><alignment indent="2"/></xf></cellXfs>`;
  const styled = (style, text) => `<c s="${style}" t="str"><v>${text}</v></c>`;

  test('a struck name skips its row, and a struck price is asked about', async () => {
    const rows = [HEADER, [styled(1, 'Rope'), 5], ['Hook', styled(1, 8)], ['Pole', 3]];
    const { costs, questions, warnings } = await read({ 'a.xlsx': xlsxOf([{ rows }], { styles }) });
    expect(costs()).toEqual({ Pole: 3 });
    expect(questions.map(({ id }) => id)).toEqual(['cost:~~8~~']);
    expect(warnings).toContainEqual(expect.stringMatching(/struck through.*“Rope, 5” in row 2/));
  });

  test('its indent is kept beside it', async () => {
    const { rows } = await sheetOf({ rows: [['A'], [styled(2, 'B')], ['  C']] }, { styles });
    expect(rows.map(({ indents }) => indents)).toEqual([undefined, { 0: 6 }, { 0: 2 }]);
  });
});

describe('what is hidden in a workbook', () => {
  test('sets no price, and is reported', async () => {
    const prices = {
      before: '<cols><col min="2" max="2" hidden="1"/></cols>',
      rows: [
        ['Name', 'Cost', 'Cost'],
        ['Rope', 4, 5],
        [HIDDEN, 'Hook', 7, 8],
      ],
    };
    const old = { name: 'Old', state: 'veryHidden', rows: [HEADER, ['Pole', 1]] };
    const parts = {
      'xl/_rels/sheet0.xml.rels': linksOf(['comments', 'notes.xml']),
      'xl/notes.xml': '<comments><comment ref="C2"><text><t>Was 6</t></text></comment></comments>',
    };
    const { costs, warnings } = await read({ 'a.xlsx': xlsxOf([prices, old], { parts }) });
    expect(costs()).toEqual({ Rope: 5 });
    expect(warnings).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/Prices: A hidden column was skipped.*“4” in row 2/),
        expect.stringMatching(/Prices: A hidden row was skipped.*“Hook, 7, 8” in row 3/),
        expect.stringMatching(/Prices: A comment was skipped.*“Was 6” in row 2/),
        expect.stringMatching(/Old: A hidden sheet was skipped.*“Pole, 1” in row 2/),
      ]),
    );
  });

  test('is named when nothing else is there', async () => {
    const bytes = xlsxOf([{}, { name: 'Old', state: 'hidden', rows: [HEADER, ['Pole', 1]] }]);
    await expect(read({ 'a.xlsx': bytes })).rejects.toMatchObject({
      problems: [{ path: 'a.xlsx' }, { message: expect.stringContaining('A hidden sheet') }],
    });
  });

  test('is read if it is the keys of an export', async () => {
    const rows = [
      ['Key', 'Name'],
      ['rope', 'Cord'],
    ];
    const before = '<cols><col min="1" max="1" hidden="1"/></cols>';
    expect((await sheetOf({ before, rows })).cells).toEqual(rows);
  });
});

describe('a merged cell', () => {
  test('counts for every row that it covers', async () => {
    const rows = [
      ['House', 'Category', 'Name', 'Cost'],
      ['Mudfolk', 'Leader', 'Elder', 100],
      ['', 'Ganger', 'Wader', 40],
    ];
    const houses = { name: 'Houses', rows: [['House'], ['Mudfolk']] };
    const { after } = await read({ 'a.xlsx': xlsxOf([houses, { rows, merged: ['A2:A3'] }]) });
    expect([...after.fighterTypes].map(({ house }) => house)).toEqual(['mudfolk', 'mudfolk']);
  });

  test('across a table is still a title', async () => {
    const rows = [['Price list'], HEADER, ['Blades'], ['Hook', 8]];
    const bytes = xlsxOf([{ rows, merged: ['A1:XFD1', 'A3:B3'] }]);
    const [title] = (await gridOf('a.xlsx', bytes)).rows;
    expect([title.cells, ownCells(title)]).toEqual([
      ['Price list', 'Price list'],
      ['Price list', ''],
    ]);
    const { after } = await read({ 'a.xlsx': bytes });
    expect([...after.equipment]).toMatchObject([{ name: 'Hook', category: 'blades', cost: 8 }]);
  });

  test('shows though its first row is hidden, hides what it covers, and makes no rows', async () => {
    const { rows, cells, skipped } = await sheetOf({
      rows: [[HIDDEN, 'Blades', 'Hook'], ['Stale', 'Knife'], ['']],
      merged: ['A1:A3'],
    });
    expect(cells).toEqual([['Blades', 'Knife']]);
    expect(ownCells(rows[0])).toEqual(['Blades', 'Knife']);
    expect(skipped).toEqual(['hidden row: Blades|Hook', 'hidden text: Stale']);
  });
});

test('a tab that is a chart is passed over', async () => {
  const bytes = xlsxOf([{ name: 'Chart', type: 'chartsheet' }, { rows: [HEADER, ['Rope', 5]] }]);
  expect((await read({ 'a.xlsx': bytes })).costs()).toEqual({ Rope: 5 });
});

test('a sheet that breaks off is damaged, and not a shorter one', async () => {
  const parts = { 'xl/sheet0.xml': '<worksheet><sheetData><row><c><v>1</v></c></row>' };
  await expect(gridsOf('a.xlsx', xlsxOf([{}], { parts }))).rejects.toThrow(/damaged/);
});

describe('an OpenDocument spreadsheet', () => {
  const cell = (text, attributes = '') =>
    `<t:table-cell ${attributes}><x:p>${text}</x:p></t:table-cell>`;
  const row = (cells, attributes = '') => `<t:table-row ${attributes}>${cells}</t:table-row>`;
  const odsOf = (rows, more = '') =>
    zipOf({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<o:document-content>
        <s:style s:name="up"><s:text-properties s:text-position="super 58%"/></s:style>
        <s:style s:name="off"><s:table-properties t:display="false"/></s:style>
        <t:table t:name="Gear">${rows.join('')}</t:table>${more}</o:document-content>`,
    });

  test('is read as a workbook is', async () => {
    const bytes = odsOf(
      [
        '<t:table-column t:number-columns-repeated="3"/><t:table-column t:visibility="collapse"/>',
        row(['Category', 'Name', 'Cost', 'Old'].map((text) => cell(text)).join('')),
        row(
          cell('Boats', 't:number-rows-spanned="2"') +
            cell('Punt') +
            cell('1.200,00 €', 'o:value-type="currency" o:value="1200"') +
            '<t:table-cell t:number-columns-repeated="16000"/>',
        ),
        row(
          `<t:covered-table-cell/>${cell('Reed<x:s/>raft')}<t:table-cell><o:annotation>
            <x:p>Was 9</x:p></o:annotation><x:p>15<x:span x:style-name="up">2</x:span></x:p></t:table-cell>`,
        ),
        row(cell('Gone'), 't:visibility="filter"'),
        row('<t:table-cell/>', 't:number-rows-repeated="1048000"'),
      ],
      `<t:table t:name="Old" t:style-name="off">${row(cell('Pole'))}</t:table>`,
    );
    expect((await read({ 'a.ods': bytes })).costs()).toEqual({ Punt: 1200, 'Reed raft': 15 });
    const { cells, skipped } = await gridOf('a.ods', bytes);
    expect(cells.at(-1)).toEqual(['Boats', 'Reed raft', '15', '']);
    expect(skipped).toEqual([
      'hidden column: Old',
      'comment: Was 9',
      'footnote mark: 2',
      'hidden row: Gone',
    ]);
    expect((await gridsOf('a.ods', bytes))[1]).toMatchObject({
      rows: [],
      leftOut: [{ reason: 'hidden sheet', cells: ['Pole'] }],
    });
  });

  test('cannot repeat a cell past the limits', async () => {
    const wide = odsOf([row(cell('x', 't:number-columns-repeated="1000000000"'))]);
    await expect(gridsOf('a.ods', wide)).rejects.toThrow('limit of 1,000 columns');
    const long = odsOf([row(cell('x'), 't:number-rows-repeated="1000000000"')]);
    await expect(gridsOf('a.ods', long)).rejects.toThrow('limit of 500,000 rows');
  });
});
