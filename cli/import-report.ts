import { groupBy } from '../server/collections.js';
import type { FileImportResult, ImportDetails, ImportPreview } from '../plugins/exchange/index.js';
import type {
  ImportQuestion,
  ImportResult,
  Omission,
  PreviewRow,
} from '../plugins/exchange/index.js';
import type { Currency } from '../plugins/pricing/index.js';
import { legalityLines } from '../plugins/releases/index.js';
import { counted, type Problem } from '../server/index.js';

const PLACES_NAMED = 3;
const EXAMPLES_NAMED = 3;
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

const answerFlag = (id: string, value: string) => `--answer ${quoted(`${id}=${value}`)}`;

const labelOf = ({ options }: ImportQuestion, answer?: string) =>
  options.find(({ value }) => value === answer)?.label ?? answer;

/** A question, with the flags that would answer it. */
function questionLines(question: ImportQuestion): string[] {
  const { id, text, options, section, many, numeric, assumed, suggested, rows = 1 } = question;
  const open = [
    ...(section
      ? [{ value: many ? 'NAME,NAME' : 'NAME', label: many ? 'Any by name' : 'Another by name' }]
      : []),
    ...(numeric ? [{ value: 'NUMBER', label: 'Another cost' }] : []),
  ];
  const flags = [...options, ...open].map(({ value, label }) => {
    const marks = [value === suggested && 'suggested', value === assumed && 'assumed'];
    const mark = marks.filter(Boolean).join(', ');
    return `  ${answerFlag(id, value)}  ${label}${mark && ` (${mark})`}`;
  });
  return ['', rows > 1 ? `${text} (${counted(rows, 'row')})` : text, ...flags];
}

function guessLines(guess: ImportQuestion): string[] {
  const { id, text, options, assumed } = guess;
  const others = options.filter(({ value }) => value !== assumed && value !== 'skip');
  return [
    `  ${text} Assumed: ${labelOf(guess, assumed)}.`,
    ...others.map(({ value, label }) => `    ${answerFlag(id, value)}  ${label}`),
  ];
}

function omissionLines({ place, what, reason, count, examples = [], warns }: Omission): string[] {
  const named = examples.slice(0, EXAMPLES_NAMED);
  const more = count - named.length;
  const subject = `${place && `${place}: `}${what} (${count.toLocaleString('en')}).`;
  return [
    `  ${warns ? 'Warning: ' : ''}${subject} ${reason}`.trimEnd(),
    ...named.map((example) => `    ${example}`),
    ...(named.length > 0 && more > 0 ? [`    and ${more} more, which --json lists`] : []),
  ];
}

const under = (heading: string, lines: string[]) =>
  lines.length > 0 ? ['', heading, ...lines] : [];

/** The warnings that `remarkLines` does not give in full. */
export const warningLines = ({ warnings }: ImportDetails) =>
  problemLines(
    warnings.filter(({ repeats }) => !repeats),
    'Warning: ',
  );

/** What was left out, guessed and asked. What waits for the user comes last. */
export function remarkLines({ omissions, guesses, answered, questions }: ImportDetails): string[] {
  const suggestions = questions.filter(({ suggested }) => suggested !== undefined).length;
  const accepted = answered.filter(({ answer, suggested }) => answer === suggested);
  const accepting = `--accept-suggestions gives the suggested answer to ${counted(suggestions, 'question')}.`;
  return [
    ...under('Not imported, or not as it stands:', omissions.flatMap(omissionLines)),
    ...under('Guesses, and the flags that correct them:', guesses.flatMap(guessLines)),
    ...under(
      'Answered as suggested:',
      accepted.map((one) => `  ${one.text} ${labelOf(one, one.answer)}.`),
    ),
    ...questions.flatMap(questionLines),
    ...(suggestions > 0 ? ['', accepting] : []),
  ];
}

function rowLine({ outcome, place, what, title, changes = [], reason }: PreviewRow): string {
  const details = changes.map(
    ({ label, before, after }) =>
      `${label.toLowerCase()} ${[before, after].filter((value) => value !== null).join(' → ')}`,
  );
  const words = [what && title ? `${what} ${title}` : title, reason ?? details.join('; ')];
  return `${outcome.padEnd(9)}${[place, ...words].filter(Boolean).join(': ')}`;
}

export function previewLines({ sheets, categories, lines }: ImportPreview): string[] {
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
  ];
}

const problemsLast = (one: PreviewRow, other: PreviewRow) =>
  Number(one.outcome === 'problem') - Number(other.outcome === 'problem');

export function resultLines(
  result: ImportResult & Pick<FileImportResult, 'leftOut'>,
  currency: Currency,
): string[] {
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
  const move = (before: number, after: number) =>
    `${currency.format(before)} → ${currency.format(after)}`;
  const movers = (impact?.items ?? [])
    .slice(0, MOVERS_NAMED)
    .map(
      ({ name, before, after }) =>
        `  ${name}: rating ${move(before.rating, after.rating)}, stash ${move(before.stash, after.stash)}`,
    );
  return [
    ...(impact ? [`${counted(impact.rosters, 'roster')} would move.`, ...movers] : []),
    ...(impact?.legality ? legalityLines(impact.legality).map(({ words }) => `${words}.`) : []),
    `${counts.join(', ')}.${repricing > 0 ? ` Repricing ${counted(repricing, 'roster')}.` : ''}`,
  ];
}

export function printLines(lines: readonly string[], print: (text: string) => void): void {
  if (lines.length > 0) print(printable(lines.join('\n')));
}
