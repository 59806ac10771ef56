import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Conflict, flag, InvalidInput, keyFor, writeRoute } from '../../../server/index.js';
import type { Problem, Reader, Route } from '../../../server/index.js';
import * as rulebook from '../../content/index.js';
import type { ContentPlugin, ContentRow, ContentWrite, RowId } from '../../content/index.js';
import type { Rulebook, SaveResult, SectionName } from '../../content/index.js';
import type { Preview, ReleasesPlugin } from '../../releases/index.js';

const MOST_LISTED = 100;
const OUTDATED =
  'Someone has changed these rows meanwhile, so nothing was saved. Look at them again.';

/** A row to store, not yet validated, or a row to delete. */
export type WantedRow = { section: SectionName; row: object } | (RowId & { row: null });

export interface BulkEditResult {
  title: string;
  rows: WantedRow[];
  /** What was left as it is, and why. */
  skipped?: string[];
  /** The page to open afterwards. */
  opens?: RowId;
}

/** A change to many rows, worked out without writing anything. */
export interface BulkEdit<Input> {
  name: string;
  summary: string;
  input: z.ZodType<Input>;
  /** Even for an admin whose saves go live. */
  alwaysDrafted?: boolean;
  plan(book: Rulebook, input: Input, reader: Reader): BulkEditResult | Promise<BulkEditResult>;
}

export interface EditPreview {
  count: number;
  /** The first of them, in words. */
  changes: string[];
  skipped: string[];
  warnings: readonly Problem[];
  preview: Preview;
  /** Sent back with the save, which is refused if it would now do anything else. */
  shown: string;
}

export type EditSaved = SaveResult & Pick<BulkEditResult, 'title' | 'opens'>;

export const defineEdit = <Input>(edit: BulkEdit<Input>) => edit;

/** Saves an edit in one piece, or with `?preview=true` lists its changes and measures their impact. */
export function editRoute<Input>(
  content: ContentPlugin,
  releases: ReleasesPlugin,
  edit: BulkEdit<Input>,
): Route {
  return writeRoute({
    internal: true,
    roles: ['curator'],
    method: 'POST',
    path: `/workbench/${edit.name}`,
    summary: edit.summary,
    query: z.object({ preview: flag, shown: z.string().optional() }),
    body: edit.input,
    readOnly: ({ preview }) => preview,
    async handle({ actor, work, query, body }): Promise<EditPreview | EditSaved> {
      const book = await content.rulebookFor(actor);
      const { title, rows, skipped = [], opens } = await edit.plan(book, body, work);
      const writes = writesOf(book, rows);
      const shown = createHash('sha256').update(JSON.stringify(writes)).digest('base64url');
      if (!query.preview) {
        if ((query.shown ?? shown) !== shown) throw new Conflict(OUTDATED, [], { outdated: true });
        if (edit.alwaysDrafted) await releases.startDrafting(work);
        return { ...(await content.save(work, writes, { title })), title, opens };
      }

      const preview = await releases.preview(work, writes);
      const { after, changes, warnings } = rulebook.planWrites(book, writes);
      const listed = changes.slice(0, MOST_LISTED);
      // Rows are named after others, which may be deleted with them.
      const names = rulebook.overlay(
        after,
        changes
          .filter((change) => !change.after)
          .map((change) => ({ ...change, row: change.before })),
      );
      return {
        count: changes.length,
        changes: listed.map((change) => rulebook.changeInWords(names, change)),
        skipped,
        warnings,
        preview,
        shown,
      };
    },
  });
}

/**
 * Each write names the row that it was worked out from, so it is refused if someone has changed
 * that since.
 */
export function writesOf(book: Rulebook, rows: readonly WantedRow[]): ContentWrite[] {
  const problems: Problem[] = [];
  const writes = rows.flatMap((wanted): ContentWrite | [] => {
    if (!wanted.row) return wanted;
    const faults: Problem[] = [];
    const write = rulebook.readWrite(book.sections.get(wanted.section), wanted.row, '', faults);
    for (const { message } of faults) {
      const title = rulebook.titleOfRow(book, wanted.section, wanted.row as ContentRow);
      problems.push({ path: '', message: `${title}: ${message}` });
    }
    return write ?? [];
  });
  if (problems.length > 0) throw new InvalidInput(problems.slice(0, MOST_LISTED));
  return writes.map((write) => ({ ...write, base: rulebook.rowOf(book, write) }));
}

/** Refuses, at the field that chose it, a row that is not there. */
export function requireChosen(book: Rulebook, id: RowId, field: string): void {
  if (!rulebook.rowOf(book, id)) throw InvalidInput.at(field, rulebook.noSuchRow(book, id));
}

/** Gives out keys that are neither in the rulebook nor given out before. */
export function keyMaker(book: Rulebook) {
  const given = new Set<string>();
  return (section: SectionName, ...words: string[]) => {
    const isTaken = (key: string) =>
      given.has(rulebook.rowIdText({ section, key })) || book[section].get(key) !== undefined;
    const key = keyFor(words.join(' '), isTaken);
    given.add(rulebook.rowIdText({ section, key }));
    return key;
  };
}

export const active = <Row extends ContentRow>(rows: readonly Row[]) =>
  rows.filter(rulebook.isActive);
