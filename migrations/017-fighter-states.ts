import type { Migration } from '../server/index.js';

export const fighterStates: Migration = {
  name: '017-fighter-states',
  async up(work) {
    // Nearly all fighters are active, so a list of those needs no index, and hiring writes to none.
    await work.rows(`CREATE INDEX ON fighters (status, roster_id) WHERE status <> 'active'`);
  },
};
