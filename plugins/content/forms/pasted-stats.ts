// The browser imports this, so it imports nothing of the server's.

/** A row of a book's table of fighters or weapons. */
export interface PastedRow {
  /** Names and values, in order. A value is empty where the row has none. */
  stats: [string, string][];
  name?: string;
  cost?: string;
  traits: string[];
  /** What belongs in none of the above. */
  leftOver: string[];
}

const HEADERS = {
  name: /^(name|weapon|fighter|type|profile|item|equipment)s?$/i,
  traits: /^(traits?|special rules)$/i,
  cost: /^(cost|credits|price|points|pts)$/i,
};

const roleOf = (header: string) =>
  (['name', 'traits', 'cost'] as const).find((role) => HEADERS[role].test(header));

/** "Melee" and "Scout" are words. "S+1", "2D6" and "E" are not. */
const isWord = (cell: string) => /\p{L}{3}/u.test(cell);

const isSame = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

const straightened = (text: string) =>
  text
    .replace(/[‘’′]/g, "'")
    .replace(/[“”„″]|''/g, '"')
    .replace(/[−–—]/g, '-')
    .replace(/[^\S\t\n]/g, ' ');

/** Commas and new lines part traits, but not inside brackets: "Blast (3, 5), Unwieldy". */
export const traitsIn = (text: string): string[] =>
  text
    .split(/[,;\t\n](?![^(]*\))/)
    .map((trait) => trait.trim())
    .filter((trait) => !['', '-'].includes(trait));

/** A spreadsheet copies 5" in quotes, with its own doubled. */
const unquoted = (cell: string) => /^"(.+)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;

function cellsOf(line: string, columns: readonly string[]): string[] {
  const row = line.replace(/^\s*\|(.*)\|\s*$/, '$1');
  if (/[\t|]/.test(row)) return row.split(/[\t|]/).map((cell) => unquoted(cell.trim()));
  const words = row
    .replace(/(\d) +(["+])(?= |$)/g, '$1$2')
    .trim()
    .split(/ +/);
  const cells: string[] = [];
  while (words.length > 0) {
    // A column may be called "Long range".
    const column = columns.find((name) =>
      isSame(name, words.slice(0, name.split(' ').length).join(' ')),
    );
    cells.push(words.splice(0, column?.split(' ').length ?? 1).join(' '));
  }
  return cells;
}

/** A header's stats, spelt as the form has them. A book may head two columns alike: S, L, S, L. */
function statNames(headers: readonly string[], columns: readonly string[]): string[] {
  const isRepeated = new Set(headers).size < headers.length;
  if (isRepeated && headers.length === columns.length) return [...columns];
  return headers.map((header, at) => {
    const earlier = headers.slice(0, at).filter((other) => other === header).length;
    const name = earlier > 0 ? `${header} ${earlier + 1}` : header;
    return columns.find((column) => isSame(column, name)) ?? name;
  });
}

const isStat = (header: string) => header !== '' && !roleOf(header);

/** Each cell stands under its header. */
function readAligned(header: string[], cells: string[], columns: readonly string[]): PastedRow {
  const under = (role: keyof typeof HEADERS) =>
    cells.find((_, at) => roleOf(header[at] ?? '') === role);
  const values = cells.filter((_, at) => isStat(header[at] ?? ''));
  const [first, ...unheaded] = header.map((name, at) => (name === '' ? cells[at] : undefined));
  return {
    stats: statNames(header.filter(isStat), columns).map((name, at) => [name, values[at] ?? '']),
    name: under('name') ?? first,
    cost: under('cost'),
    traits: traitsIn(under('traits') ?? ''),
    leftOver: unheaded.flatMap((cell) => cell || []),
  };
}

/** Words before the figures are a name, and words after them are traits. */
function readInOrder(names: readonly string[], cells: string[], isDelimited: boolean): PastedRow {
  const isExact = cells.length === names.length;
  const named = isDelimited
    ? Number(isWord(cells[0] ?? ''))
    : cells.findIndex((cell) => !isWord(cell));
  const start = isExact ? 0 : Math.max(named, 0);
  const room = cells.slice(start, start + names.length);
  const word = isExact || isDelimited ? -1 : room.findIndex(isWord);
  const values = word < 0 ? room : room.slice(0, word);
  const rest = cells.slice(start + values.length);
  const firstTrait = rest.some(isWord) ? rest.findIndex(isWord) : rest.length;
  const tail = rest.slice(firstTrait);
  return {
    stats: values.map((value, at) => [names[at] ?? '', value]),
    name: cells.slice(0, start).join(' ') || undefined,
    traits: traitsIn((isDelimited ? tail.filter(isWord) : tail).join(isDelimited ? ',' : ' ')),
    leftOver: [
      ...rest.slice(0, firstTrait),
      ...(isDelimited ? tail.filter((cell) => !isWord(cell)) : []),
    ].filter(Boolean),
  };
}

/** A PDF gives one cell to a line: the headers, if any, and then the values. */
function linesOf(text: string): string[] {
  const lines = straightened(text)
    .split('\n')
    .filter((line) => line.trim() !== '' && !/^[\s|:]*---[-\s|:]*$/.test(line));
  if (lines.length < 3 || lines.some((line) => /\S\s+\S/.test(line))) return lines;
  const halves = [lines.slice(0, lines.length / 2), lines.slice(lines.length / 2)];
  const isHeaded =
    lines.length % 2 === 0 && halves[0]?.every((line) => /^\s*\p{L}+\s*$/u.test(line));
  return (isHeaded ? halves : [lines]).map((cells) => cells.join('\t'));
}

/**
 * Reads what was pasted into the stat box at `from`, of a form that has `columns`. It gives nothing
 * for a single value, which is pasted as usual.
 */
export function readPastedRow(
  text: string,
  columns: readonly string[],
  from = 0,
): PastedRow | undefined {
  const lines = linesOf(text);
  const isHeader = (line: string) => !/\d|(^|\s)[-*](\s|$)/.test(line);
  const firstRow = lines.findIndex((line) => !isHeader(line));
  // Without a figure anywhere, a second line still holds the values of the first.
  const at = firstRow < 0 ? 1 : firstRow;
  const [header, cells] = [lines[at - 1], lines[at]].map((line) =>
    line === undefined ? [] : cellsOf(line, columns),
  ) as [string[], string[]];
  if (Math.max(header.length, cells.length) < 2) return undefined;
  const names = statNames(
    header.filter(isStat).map((name) => name.replace(/,$/, '')),
    columns,
  );
  if (cells.length === 0)
    return { stats: names.map((name) => [name, '']), traits: [], leftOver: [] };

  const isDelimited = /[\t|]/.test(lines[at] ?? '');
  const boxes = columns.slice(cells.length > columns.length - from ? 0 : from);
  const row =
    header.length === cells.length && (isDelimited || header.every(isStat))
      ? readAligned(header, cells, columns)
      : readInOrder(header.length > 0 ? names : boxes, cells, isDelimited);
  return { ...row, leftOver: [...row.leftOver, ...lines.slice(at + 1).map((line) => line.trim())] };
}
