const die = () => process.kill(process.pid, 'SIGKILL');

/** Faults that no signal from outside could time. FAULT names the one that this process has. */
const FAULTS = {
  /** The first batch commits. The second is written in full, and not committed. */
  'die in mid-batch'({ database }) {
    const begin = database.work.bind(database);
    let batches = 0;
    database.work = (actor, task, options) =>
      begin(
        actor,
        async (work) => {
          const result = await task(work);
          if (actor.name === 'Recalculation') {
            const [{ id }] = await work.rows('SELECT pg_current_xact_id_if_assigned() AS id');
            if (id && (batches += 1) === 2) die();
          }
          return result;
        },
        options,
      );
  },

  'die before enqueueing'({ queue }) {
    queue.request = die;
  },

  /** The copies go straight to BullMQ, so that nothing coalesces them. */
  'deliver twice'({ queue }) {
    queue.request = async ({ name }, data, { delayMs: delay } = {}) => {
      const bullQueue = (await queue.bullQueues()).find((each) => each.name === name);
      const copy = { name, data: { data }, opts: { delay } };
      await bullQueue.addBulk([copy, copy]);
    };
  },

  /** It needs the rosters to itself, and would fail if it ran twice. */
  'have a migration'() {
    const up = (work) => work.rows('ALTER TABLE rosters ADD motto text');
    return { migrations: [{ name: 'motto', up }] };
  },
};

const faults = (kernel) => ({ name: 'faults', ...FAULTS[process.env.FAULT]?.(kernel) });

export default { plugins: [faults], settings: { settlePriceChanges: true } };
