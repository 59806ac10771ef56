import iconv from 'iconv-lite';
import { read } from '../read.js';
import { gridOf } from './grids.js';

const TABLE = '| Item | Cost |\n|---|---|\n';
const outline = ({ rows }) =>
  rows.map(({ is = 'row', level = '', cells }) => `${is}${level}: ${cells.join('|')}`);

describe('Markdown', () => {
  test.each([
    ['<Tip kind="a > b">Damp</Tip>, <Tip text={"x y"} on={() => 1}>Loud</Tip>', 'Damp, Loud'],
    ['[[Damp]], [[Traits#Loud]], [[traits/slow|Slow]], [[a\\|Wet]]', 'Damp, Loud, Slow, Wet'],
    ['[Damp](/traits#damp "Wet") and [Loud][loud] ![](icon.png)', 'Damp and Loud'],
    ['**Tide** _gun_ `mk 2` \\*', 'Tide gun mk 2 *'],
    ['Hook* and 2*3*4', 'Hook* and 2*3*4'],
    ['15<sup>2</sup>', '15'],
    ['15[^note]', '15'],
    ['~~20~~ 25', '25'],
    ['~~20~~ -', '-'],
    ['25 <!-- was | 20 -->', '25'],
    ['Damp <br/> Loud', 'Damp\nLoud'],
    ['a \\| b &amp; 5&Prime; &lt; 6', 'a | b & 5″ < 6'],
  ])('the cell %s shows %j', async (source, shown) => {
    const { cells } = await gridOf('a.md', `${TABLE}| ${source} | 5 |\n\n[loud]: /traits`);
    expect(cells[1]).toEqual([shown, '5']);
  });

  test('numbers on two lines, or on either side of a mark, are not one number', async () => {
    const page = `${TABLE}| Rope | 15<br>200 |\n| Hook | 1<sup>a</sup>200 |`;
    const { costs, questions } = await read({ 'a.md': page });
    expect([costs(), questions.length]).toEqual([{}, 2]);
  });

  test('markup stays out of names and traits', async () => {
    const { after } = await read({
      'a.mdx': `| Weapon | Traits | Cost |\n|-|-|-|\n| [[Mist gun]] | <Tip id="a">Wet</Tip><br>[[b|Slow]] | 5 |`,
    });
    expect([...after.equipment]).toMatchObject([{ name: 'Mist gun', traits: ['Wet', 'Slow'] }]);
  });

  test('headings have their levels, rows their lines, and a lone first heading is the title', async () => {
    const grid = await gridOf(
      'a.md',
      `---\ntitle: Other\n---\n# List\n\nGuns\n----\n### Small {#small} ###\nSome prose.\n**Tiny:**\n${TABLE}| Pin | 1 |`,
    );
    expect(grid.title).toBe('List');
    expect(outline(grid)).toEqual([
      'heading2: Guns',
      'heading3: Small',
      'heading7: Tiny',
      'header: Item|Cost',
      'row: Pin|1',
    ]);
    expect(grid.rows.map(({ number }) => number)).toEqual([6, 8, 10, 11, 13]);
  });

  test('no-break spaces indent a cell, and the spaces that line up its pipes do not', async () => {
    const { rows } = await gridOf(
      'a.md',
      `${TABLE}|    Gun | 5 |\n| &nbsp;&nbsp;- Shot | 1 |\n| \u00a0\u00a0\u00a0+ Wad | 1 |`,
    );
    expect(rows.map(({ indents }) => indents?.[0])).toEqual([undefined, undefined, 2, 3]);
  });

  test('comments, code and struck rows set no price, and are reported with prose that has one', async () => {
    const page = `${TABLE}| Rope | 5 |
<!--
| Hook | 6 |
-->
| ~~Pole~~ | 7 |
| Net | 8 |

{/* | Oar | 9 | */}

\`\`\`
${TABLE}| Sail | 10 |
\`\`\`

Edition 2 is out. A lamp is 11 credits.

- Wick: 12
- See below`;
    const { costs, warnings } = await read({ 'a.md': page });
    expect(costs()).toEqual({ Rope: 5, Net: 8 });
    expect(warnings).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/A comment.*Hook \| 6 \|” in row 5.*Oar \| 9 \|” in row 10/),
        expect.stringMatching(/struck through.*“Pole, 7” in row 7/),
        expect.stringMatching(/code.*Sail \| 10 \|” in row 15/),
        expect.stringMatching(/outside the tables.*11 credits.” in row 18, “Wick: 12” in row 20\./),
      ]),
    );
  });

  test.each(
    Object.entries({
      'in a quotation': '> | Item | Cost |\n> |-|-|\n> | Rope | 5 |',
      'in a list': '- Kit\n\n  | Item | Cost |\n  |-|-|\n  | Rope | 5 |',
      'right under a tag': `<details>\n<summary>Kit</summary>\n${TABLE}| Rope | 5 |\n</details>`,
      'indented in a tag': '<Tabs>\n\n    | Item | Cost |\n    |-|-|\n    | Rope | 5 |\n\n</Tabs>',
      'after a frame': `<iframe src="map" />\n\n${TABLE}| Rope | 5 |`,
      'with too few dashes': '| Item | Cost |\n|---|\n| Rope | 5 |',
      'with no dashes': '| Item | Cost |\n| Rope | 5 |',
      'with a blank line': `${TABLE}\n| Rope | 5 |`,
      'in HTML': '<table>\n<tr><th>Item<th>Cost\n\n<tr><td>Rope<td>5\n</table>',
    }),
  )('a table %s is read', async (_, page) => {
    expect(outline(await gridOf('a.md', page))).toEqual(['header: Item|Cost', 'row: Rope|5']);
  });

  test('a table that an unclosed tag hides is reported', async () => {
    const { skipped } = await gridOf('a.md', `Mind the <title> here.\n\n${TABLE}| Rope | 5 |`);
    expect(skipped).toEqual(['hidden text: Item | Cost', 'hidden text: Rope | 5']);
  });
});

describe('HTML', () => {
  test('a saved page imports, whatever it is called, in the code page that it names', async () => {
    const page = `<!DOCTYPE html><meta charset="windows-1250"><title>Shop</title>
      <script>cost = '<table><tr><td>1'</script><h1>Prices</h1>
      <h2>Tools<a class="headerlink" href="#tools">#</a></h2>
      <table><thead><tr><th>Item<th>Cost<tbody><tr><td><b>Łom<td>15<sup><a>[1]</a></sup></table>`;
    const { after, warnings } = await read({ 'a.xls': iconv.encode(page, 'windows-1250') });
    expect([...after.equipment]).toMatchObject([{ name: 'Łom', category: 'tools', cost: 15 }]);
    expect(warnings).toEqual([expect.stringMatching(/A footnote mark/)]);
  });

  test('merged cells are laid out as a browser does', async () => {
    const grid = await gridOf(
      'a.html',
      `<table><caption>Guns</caption>
        <tfoot><tr><td>Sling<td>2<td>4<td>1</tfoot>
        <thead><tr><th rowspan=2>Weapon<th colspan=2>Range<th rowspan=9>Cost<tr><th>S<th>L</thead>
        <tr><td>Bow<td rowspan=0>6<td>12<td>10
        <tr><td style="padding-left: 2em">Barbs<td colspan=2>3</table>`,
    );
    expect(outline(grid)).toEqual([
      'heading7: Guns',
      'header: Weapon|Range|Range|Cost',
      'row: Weapon|S|L|Cost',
      'row: Bow|6|12|10',
      'row: Barbs|6|3|3',
      'row: Sling|2|4|1',
    ]);
    expect(grid.rows[1].spans).toContainEqual({ row: 2, column: 1, rows: 1, columns: 2 });
    expect(grid.rows[4].indents).toEqual({ 0: 8 });
  });

  test('what does not show is left out', async () => {
    const { cells, skipped } = await gridOf(
      'a.html',
      `<style>.old { display: none } @media print { .kept { display: none } }</style>
      <table><tr><th>Item<th>Cost
        <tr class=kept><td>Rope<td class=old>4<td><span style="display:none">005</span>5
        <tr hidden><td>Hook<td>6
        <tr style="text-decoration: line-through"><td>Pole<td>7</tr>
        <!-- <tr><td>Net<td>8 --></table>
      <div hidden><h2>Old</h2><table><tr><td>Oar<td>9</table></div>`,
    );
    expect(cells).toEqual([
      ['Item', 'Cost'],
      ['Rope', '5'],
    ]);
    expect(skipped).toEqual([
      'hidden text: 4',
      'hidden text: 005',
      'hidden row: Hook|6',
      'struck through: Pole|7',
      'comment: Net 8',
      'hidden text: Old',
      'hidden row: Oar|9',
    ]);
  });

  test('a table that lays out the page is looked into, and one in a cell follows its table', async () => {
    const inner = '<table><tr><th>Profile<th>Cost<tr><td>Barbs<td>2</table>';
    const grid = await gridOf(
      'a.html',
      `<table><tr><td>Menu<td><h2>Guns</h2>
        <table><tr><th>Item<th>Cost<tr><td>Bow${inner}<td>10<tr><td>Sling<td>1</table></table>`,
    );
    expect(outline(grid)).toEqual([
      'heading2: Guns',
      'header: Item|Cost',
      'row: Bow|10',
      'row: Sling|1',
      'heading7: Bow',
      'header: Profile|Cost',
      'row: Barbs|2',
    ]);
  });

  test('a table without a header has its columns numbered', async () => {
    const page = '<table><tr><th>Item<th>Cost</table><table><tr><td>Rope<td>5</table>';
    expect(outline(await gridOf('a.html', page)).slice(1)).toEqual([
      'header: Column 1|Column 2',
      'row: Rope|5',
    ]);
  });

  test('a spreadsheet that was saved as a page is read as one', async () => {
    const rows = ['Edition<td>2', 'Name<td>Cost', 'Rope<td>5']
      .map((cells, index) => `<tr><th class="row-headers-background">${index + 1}<td>${cells}`)
      .join('');
    const { format, cells } = await gridOf('a.htm', `<table>${rows}</table>`);
    expect([format, cells.join(' ')]).toEqual(['workbook', 'Edition,2 Name,Cost Rope,5']);
  });

  test('that is nested without end is refused', async () => {
    await expect(gridOf('a.html', '<div>'.repeat(20_000))).rejects.toThrow('limit of 256 levels');
  });
});

test('spaces before a name in CSV are its indent', async () => {
  const { rows } = await gridOf('a.csv', 'Name, Cost\nGun, 5\n  Shot, 1');
  expect(rows.map(({ indents }) => indents)).toEqual([undefined, undefined, { 0: 2 }]);
});
