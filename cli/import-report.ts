import { groupBy } from '../server/collections.js';
import type {
  FileImportResult,
  ImportPreview,
  PreviewRow,
  ImportQuestion,
} from '../plugins/exchange/index.js';
import { formatCost } from '../plugins/pricing/index.js';
import { counted, type Problem } from '../server/index.js';

const PLACES_NAMED = 3;
const MOVERS_NAMED = 10;

/** A file's text must not be able to steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, ' ');
const quoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** One line for each message, however many places it is about. */
export function problemLines(problems: readonly Problem[], prefix = ''): string[] {
  return [...groupBy(problems, ({ message }) => message)].flatMap(([message, all]) => {
    const lines = all
      .slice(0, PLACES_NAMED)
      .map(({ path }) => prefix + (path ? `${path}: ${message}` : message));
    const more = all.length - PLACES_NAMED;
    return more > 0 ? [...lines, `  and the same in ${counted(more, 'more place')}`] : lines;
  });
}

/** Each question, with the flags that would answer it. */
export function questionLines(questions: readonly ImportQuestion[]): string[] {
  return questions.flatMap(({ id, text, options, section, many, numeric }) => {
    const open = [
      ...(section
        ? [{ value: many ? 'NAME,NAME' : 'NAME', label: many ? 'Any by name' : 'Another by name' }]
        : []),
      ...(numeric ? [{ value: 'NUMBER', label: 'Another cost' }] : []),
    ];
    const flags = [...options, ...open].map(
      ({ value, label }) => `  --answer ${quoted(`${id}=${value}`)}  ${label}`,
    );
    return ['', text, ...flags];
  });
}

function rowLine({ outcome, place, what, title, changes = [], reason }: PreviewRow): string {
  const details = changes.map(
    ({ label, before, after }) =>
      `${label.toLowerCase()} ${[before, after].filter((value) => value !== null).join(' → ')}`,
  );
  const words = [what && title ? `${what} ${title}` : title, reason ?? details.join('; ')];
  return `${outcome.padEnd(9)}${[place, ...words].filter(Boolean).join(': ')}`;
}

export function previewLines({ sheets, categories, lines, questions }: ImportPreview): string[] {
  const layouts = sheets.flatMap(({ name, kind, columns }) => [
    `${name}: read as ${kind}`,
    ...columns.map(({ header, role }) => `  ${header} → ${role}`),
  ]);
  const mapped = categories.map(
    ({ text, name, is }) => `  ${text} → ${is === 'accessories' ? is : `${name} (${is})`}`,
  );
  return [
    ...layouts,
    ...(mapped.length > 0 ? ['Categories:', ...mapped] : []),
    ...lines
      .filter(({ outcome }) => outcome !== 'unchanged')
      .sort(problemsLast)
      .map(rowLine),
    ...questionLines(questions.filter(({ answer }) => answer === undefined)),
  ];
}

const problemsLast = (one: PreviewRow, other: PreviewRow) =>
  Number(one.outcome === 'problem') - Number(other.outcome === 'problem');

export function resultLines(result: FileImportResult): string[] {
  const { created, updated, deleted, unchanged, leftOut, repricing, impact } = result;
  const counts = Object.entries({
    created,
    updated,
    removed: deleted,
    unchanged,
    'left out': leftOut,
  })
    .filter(([name, count]) => count > 0 || !['removed', 'left out'].includes(name))
    .map(([name, count]) => `${count.toLocaleString('en')} ${name}`);
  const move = (before: number, after: number) => `${formatCost(before)} → ${formatCost(after)}`;
  const movers = (impact?.items ?? [])
    .slice(0, MOVERS_NAMED)
    .map(
      ({ name, before, after }) =>
        `  ${name}: rating ${move(before.rating, after.rating)}, stash ${move(before.stash, after.stash)}`,
    );
  return [
    ...(impact ? [`${counted(impact.rosters, 'roster')} would move.`, ...movers] : []),
    `${counts.join(', ')}.${repricing > 0 ? ` Repricing ${counted(repricing, 'roster')}.` : ''}`,
  ];
}

export function printLines(lines: readonly string[], print: (text: string) => void): void {
  if (lines.length > 0) print(printable(lines.join('\n')));
}
