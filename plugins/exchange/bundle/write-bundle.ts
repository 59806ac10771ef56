import { byKey } from '../../../server/collections.js';
import type { Reader } from '../../../server/index.js';
import { defaultOf, isRequired, tableOf, withoutInactive } from '../../content/index.js';
import type { ContentRow, RosterPart, Rulebook, Section } from '../../content/index.js';
import type { FactsPlugin } from '../../facts/index.js';
import { addedFields, bundledOf, splitInput, treeBatches } from '../../rosters/index.js';
import type { AddedValues, RosterTree, StoredTree } from '../../rosters/index.js';
import { FORMAT } from './read-bundle.js';

function isEmpty(value: unknown): boolean {
  if (value === null || value === false) return true;
  if (typeof value !== 'object') return false;
  return (Array.isArray(value) ? value : Object.keys(value)).length === 0;
}

/** Leaves out the empty fields, which are at their defaults. `stated` are kept even so. */
function withoutEmpties(row: object, stated: readonly string[] = []): object {
  const kept: Record<string, unknown> = {};
  for (const name in row) {
    const value = row[name as never];
    if (!isEmpty(value) || stated.includes(name)) kept[name] = value;
  }
  return kept;
}

/** An empty cost is worth stating, and so is an empty value that would not be read back as one. */
const alwaysStated = ({ fields }: Section) =>
  Object.entries(fields)
    .filter(([name, field]) => name === 'cost' || isRequired(field) || !isEmpty(defaultOf(field)))
    .map(([name]) => name);

function rowLine(section: Section, row: ContentRow, stated: readonly string[]): string {
  const key = section.identity ? undefined : row.key;
  return JSON.stringify(withoutEmpties(withoutInactive({ ...row, key }), stated));
}

function rosterRow({ sections }: Rulebook, tree: RosterTree): object {
  // An added field is stored only if it differs from its default, which may not be empty.
  const flat = <Node extends { fields: AddedValues }>(
    owner: RosterPart,
    { fields, ...own }: Node,
  ) => ({
    ...withoutEmpties(own),
    ...splitInput(addedFields(sections, owner), fields).values,
  });
  const roster = bundledOf(tree);
  const fighters = roster.fighters.map((fighter) =>
    flat('fighters', {
      ...fighter,
      assignments: fighter.assignments.map((each) => withoutEmpties(each)),
    }),
  );
  return flat('rosters', { ...roster, fighters });
}

/**
 * A roster is exported as if repriced, so that its credits agree with today's prices. One that cannot
 * be priced is exported as it is stored.
 */
export async function exportedRoster(
  { facts }: { facts: FactsPlugin },
  snapshot: Reader,
  book: Rulebook,
  tree: StoredTree,
): Promise<object> {
  const [healed = tree] = await facts.repricer.asHealed(snapshot, book, [tree]).catch(() => []);
  return rosterRow(book, healed);
}

/** Streams a bundle of everything in a snapshot, with one row or roster to a line so that it diffs. */
export async function writeBundle(
  services: { facts: FactsPlugin },
  snapshot: Reader,
  book: Rulebook,
  write: (piece: string) => Promise<void>,
): Promise<void> {
  await write(`{"format": "${FORMAT}", "content": {`);
  for (const [index, section] of book.sections.names.entries()) {
    const description = book.sections.get(section);
    const stated = alwaysStated(description);
    const lines = [...tableOf(book, section)]
      .sort(byKey)
      .map((row) => `\n${rowLine(description, row, stated)}`);
    await write(`${index ? ',' : ''}\n"${section}": [${lines.join()}\n]`);
  }
  await write('\n}, "rosters": [');
  let separator = '';
  for await (const stored of treeBatches(snapshot, { size: 100 })) {
    const rows = [];
    for (const tree of stored) rows.push(await exportedRoster(services, snapshot, book, tree));
    await write(separator + rows.map((row) => `\n${JSON.stringify(row)}`).join());
    separator = ',';
  }
  await write('\n]}\n');
}
