import { screensIn, type AdminPart } from '../../../admin/index.js';
import type { Sections } from '../../content/index.js';
import { EXPORTERS } from '../export/routes.js';
import { IMPORTERS } from '../routes.js';

const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);

export function exchangeAdmin(sections: Sections): AdminPart {
  return {
    pages: [
      {
        name: 'import',
        label: 'Import',
        roles: IMPORTERS,
        screen: screen('ImportPage'),
        navigation: { group: 'Changes', order: 240 },
      },
    ],
    slots: [
      {
        slot: 'list.buttons',
        resources: sections.names,
        roles: EXPORTERS,
        screen: screen('ExportButton'),
      },
      {
        slot: 'record.buttons',
        resources: ['houses'],
        roles: EXPORTERS,
        screen: screen('MatrixExportButton'),
      },
      {
        slot: 'record.buttons',
        resources: ['rosters'],
        roles: EXPORTERS,
        screen: screen('RosterExportButton'),
      },
      {
        slot: 'list.buttons',
        resources: sections.names,
        roles: ['curator'],
        screen: screen('ImportButton'),
      },
      { slot: 'content.firstSteps', roles: ['curator'], screen: screen('ImportButton') },
    ],
  };
}
