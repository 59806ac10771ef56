import type { Kernel, Plugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { SupportPlugin } from '../support/index.js';
import type { ReleasesPlugin } from '../releases/index.js';
import { changePrices } from './edits/change-prices.js';
import { cloneEquipment } from './edits/clone-equipment.js';
import { copyFighterType } from './edits/copy-fighter-type.js';
import { copyList } from './edits/copy-list.js';
import { deleteRows } from './edits/delete-rows.js';
import { editRoute } from './edits/edit.js';
import { setField } from './edits/set-field.js';
import { setListUsers } from './edits/set-list-users.js';
import { merge } from './edits/merge.js';
import { setPrices } from './edits/set-prices.js';
import { shareList } from './edits/share-list.js';
import { healthRoutes } from './health/routes.js';
import { mergeRoute } from './merge-route.js';
import { lookupRoutes } from './routes.js';

interface Dependencies {
  content: ContentPlugin;
  support: SupportPlugin;
  releases: ReleasesPlugin;
}

/** The curator's tools. They read the curator's rulebook, and save as a form would. */
export function workbenchPlugin(
  { database }: Kernel,
  { content, support, releases }: Dependencies,
) {
  const edits = [
    setPrices,
    changePrices,
    setField,
    deleteRows,
    copyList,
    shareList,
    setListUsers,
    copyFighterType,
    cloneEquipment,
    merge,
  ];
  return {
    name: 'workbench',
    routes: [
      ...lookupRoutes(content, support, releases),
      ...healthRoutes(database, content, releases),
      mergeRoute(content),
      ...edits.map((edit) => editRoute<unknown>(content, releases, edit)),
    ],
    admin: async () => (await import('./admin/index.js')).workbenchAdmin(content),
  } satisfies Plugin;
}
