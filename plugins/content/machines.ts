import { groupBy } from '../../server/collections.js';
import { chunksOf, NotFound, STAFF, type Kernel, type Work } from '../../server/index.js';
import { defineMachine, transitionRoutes, type StateMachines } from '../state-machine/index.js';
import type { ContentChange } from './change.js';
import { rowOf } from './rulebook.js';
import type { Section, SectionName } from './sections/index.js';
import { defineModel } from './storage/tables.js';
import { titleOf } from './titles.js';
import { noSuchRow } from './validation/references.js';
import { commitWrites, type WritePath } from './write-path.js';

const LIFECYCLE = defineMachine({
  states: {
    active: { label: 'Active', tone: 'success' },
    retired: { label: 'Retired', tone: 'neutral' },
  },
  initial: 'active',
  transitions: {
    retire: {
      from: 'active',
      to: 'retired',
      description:
        'A retired list price, house price or expansion stops applying. Anything else keeps its price for those who hold it, and can no longer be taken.',
    },
    restore: { from: 'retired', to: 'active', description: 'Puts it back into the rulebook.' },
  },
});

/** Each section's model, with the machine by which moderators retire and restore its rows. */
export function contentMachines({ database }: Kernel, states: StateMachines, path: WritePath) {
  function attach(description: Section) {
    const section = description.name;
    return states.attach(defineModel(database.sequelize, description), LIFECYCLE, {
      label: description.label.toLowerCase(),
      resource: section,
      roles: ['moderator'],
      viewers: STAFF,
      refuseMisspeltKeys: true,
      async describe(keys) {
        const book = await path.store.current();
        return new Map(keys.map((key) => [key, titleOf(book, { section, key: String(key) })]));
      },
      async save(work, { key }, status) {
        const book = await path.store.current();
        const id = { section, key };
        const row = rowOf(book, id);
        if (!row) throw new NotFound(noSuchRow(book, id));
        const title = `${status === 'retired' ? 'Retired' : 'Restored'} ${titleOf(book, id)}`;
        // Retiring a row that was once withdrawn and then restored is a plain retirement.
        const moved = { ...row, status, ...('withdrawn' in row && { withdrawn: false }) };
        await commitWrites(path, work, [{ ...id, row: moved }], { title });
      },
    });
  }

  const machines = {} as Record<SectionName, ReturnType<typeof attach>>;

  /** Adds history for the statuses that a write changed, such as an import's or a release's. */
  async function recordStatuses(work: Work, changes: readonly ContentChange[], note: string) {
    for (const chunk of chunksOf(changes)) {
      const moved = chunk.flatMap(({ section, key, before, after }) =>
        after && after.status !== before?.status
          ? { section, instanceId: key, from: before?.status ?? null, to: after.status }
          : [],
      );
      for (const [section, moves] of groupBy(moved, (move) => move.section)) {
        await machines[section].record(work, moves, { note });
      }
    }
  }

  /** Gives these sections their machines, and returns what the plugin must then list. */
  function attachTo(sections: readonly Section[]) {
    const entries = sections.map((section) => [section.name, attach(section)] as const);
    Object.assign(machines, Object.fromEntries(entries));
    return {
      models: entries.map(([, { model }]) => model),
      hooks: entries.map(([, machine]) =>
        machine.around(async ({ work }, proceed) => {
          await path.store.lock(work, 'writer');
          await proceed();
        }),
      ),
      routes: entries.flatMap(([section, machine]) =>
        transitionRoutes(machine, {
          path: `/content/${section}/:key/transitions` as '/:key',
          find: ({ key }) => machine.model.findByPk(key),
        }),
      ),
    };
  }

  return { machines, recordStatuses, attachTo };
}
