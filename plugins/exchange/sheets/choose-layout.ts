import { InvalidInput } from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import { ChoicesBySubject } from '../choices.js';
import type { ImportSession } from '../matching/session.js';
import type { ImportQuestion } from '../views.js';
import type { SheetKind } from './batch.js';
import { detectKind, type Clues } from './detect-kind.js';
import { otherKind } from './doubt-kind.js';
import { inferColumns } from './infer-columns.js';
import type { Layout } from './layout.js';
import { IGNORE, mapColumns, rolesOf } from './map-columns.js';
import type { SheetTable } from './table.js';
import { isKnownHeader, isStatHeader, listHeadedBy, wordOf } from './vocabulary.js';

export const kindsOf = ({ all }: Sections) =>
  new Map<SheetKind | typeof IGNORE, string>([
    ...all.map(({ name, plural }) => [name, plural] as const),
    ['priceMatrix', 'Price matrix: items × fighter types'],
    [IGNORE, 'Ignore this sheet'],
  ]);

/** The option that the user named, by its value or its label. */
function chosenOf<Value extends string>(
  choice: string,
  labels: ReadonlyMap<Value, string>,
  given: string,
): Value {
  const [value] = [...labels].find((names) => names.map(wordOf).includes(wordOf(given))) ?? [];
  if (value) return value;
  throw InvalidInput.at(choice, `“${given}” is not one of: ${[...labels.keys()].join(', ')}.`);
}

/** Lays out tables by the user's choices, then by their headers, then by their cells. */
export class Layouts {
  readonly #kinds: ChoicesBySubject;
  readonly #columns: ChoicesBySubject;
  readonly #clues: Clues;

  constructor(readonly session: ImportSession) {
    const { choices, book, names } = session;
    const { sections } = book;
    this.#kinds = new ChoicesBySubject('kind', choices.kind);
    this.#columns = new ChoicesBySubject('column', choices.column);
    this.#clues = {
      sections,
      // A fighter type may well be called Rating, and is then written with its house.
      isBuyer: (header) =>
        listHeadedBy(header) !== undefined ||
        ((/[)\]]$/.test(header) || !(isKnownHeader(sections, header) || isStatHeader(header))) &&
          names.find('fighterTypes', header).length > 0),
      forFighterTypes: choices.fighterType.length > 0,
    };
  }

  detectedKind(table: SheetTable): SheetKind {
    return detectKind(table, this.#clues);
  }

  /** With `orAny`, a choice that names no sheet counts too. */
  chosenKind({ name }: SheetTable, orAny: boolean): SheetKind | typeof IGNORE | undefined {
    const given = this.#kinds.get(name, name.replace(/^.*, /s, ''), ...(orAny ? [''] : []));
    return given ? chosenOf('kind', kindsOf(this.session.book.sections), given) : undefined;
  }

  of(table: SheetTable, given: SheetKind, isChosen: boolean): Layout {
    const { book } = this.session;
    const { cells } = table.header;
    const doubts: ImportQuestion[] = [];
    const kind = isChosen ? given : this.#kindByCells(table, given, doubts);
    const labels = rolesOf(book.sections, kind);
    const ids = cells.map((cell, at) =>
      cell && cells.indexOf(cell) === at ? cell : `Column ${at + 1}`,
    );
    const chosen = ids.map((id, at) => {
      const role = this.#columns.get(`${table.name}/${id}`, id, `Column ${at + 1}`);
      if (role === 'cost' && labels.has('baseCost')) return 'baseCost';
      return role === undefined ? role : chosenOf('column', labels, role);
    });
    const roles = mapColumns(table, kind, chosen, { ...this.#clues, book });
    const layout = { kind, isChosen, ids, roles, chosen, labels, doubts };
    inferColumns(this.session, table, layout);
    return layout;
  }

  unusedChoices() {
    return [...this.#kinds.unused(), ...this.#columns.unused()];
  }

  #kindByCells(table: SheetTable, byHeaders: SheetKind, doubts: ImportQuestion[]): SheetKind {
    const { names, questions, book } = this.session;
    const other = otherKind(names, table, byHeaders);
    if (!other) return byHeaders;
    // Equipment beside a house is that house's list, which has a question of its own.
    if (other === 'equipment') return other;
    const id = `kind:${table.name}`;
    const labels = kindsOf(book.sections);
    const options = [other, byHeaders].map((value) => ({ value, label: labels.get(value) ?? '' }));
    doubts.push({ id, text: `What does “${table.name}” hold?`, options, assumed: other });
    return questions.answers.get(id) === byHeaders ? byHeaders : other;
  }
}
