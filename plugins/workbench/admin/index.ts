import { screensIn, type AdminAction, type AdminPart, type Screen } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';
import { formOfFields, MERGEABLE, type ContentPlugin } from '../../content/index.js';
import { priceFieldOf } from '../edits/change-prices.js';
import { entryItems } from './entry-items.js';
import { ladderTotals } from './ladder-totals.js';

const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);

const CURATORS = ['curator'] as const;

function dialog(type: AdminAction['type'], label: string, screen: Screen): AdminAction {
  // None of these tools makes sense on a duplicate that has been merged.
  const when: AdminAction['when'] = ({ params }) => !params.mergedInto;
  return { type, label, screen, roles: CURATORS, dialog: true, ...(type === 'record' && { when }) };
}

const inBulk = (label: string, screen: Screen): AdminAction => ({
  ...dialog('bulk', label, screen),
  takesAllMatching: true,
});

const panel = (resource: string, screen: Screen) => ({
  slot: 'record.panels',
  resources: [resource],
  roles: STAFF,
  screen,
  order: 10,
});

export function workbenchAdmin(content: ContentPlugin): AdminPart {
  return {
    pages: [
      {
        name: 'price-matrix',
        label: 'Price matrix',
        roles: STAFF,
        screen: screen('PriceMatrix'),
        navigation: { group: 'Prices', order: 300 },
      },
      {
        name: 'house-prices',
        label: 'House prices',
        roles: CURATORS,
        screen: screen('HousePrices'),
        navigation: { group: 'Prices', order: 310, tab: 'As a grid' },
      },
      {
        name: 'price-checker',
        label: 'Price checker',
        roles: STAFF,
        screen: screen('PriceChecker', {
          rosterForm: formOfFields(content.registry.fieldsOf('rosters')),
        }),
        navigation: { group: 'Prices', order: 398 },
      },
      {
        name: 'content-health',
        label: 'Content health',
        roles: ['curator', 'moderator'],
        screen: screen('HealthPage'),
        navigation: { group: 'Rulebook', order: 580 },
      },
    ],
    extensions: [
      {
        resources: [
          'houses',
          'fighterTypes',
          'equipment',
          'accessories',
          'sharedLists',
          'expansions',
        ],
        recordScreen: screen('EditableDetails'),
      },
      {
        resources: content.registry.all.filter(priceFieldOf).map(({ name }) => name),
        actions: { changePrices: inBulk('Change prices', screen('ChangePrices')) },
      },
      {
        resources: content.registry.names,
        actions: {
          setField: inBulk('Set a field', screen('SetField')),
          retireRows: inBulk('Retire', screen('RetireRows')),
          bulkDelete: inBulk('Delete', screen('DeleteRows')),
        },
      },
      {
        resources: ['fighterTypes'],
        actions: { copy: dialog('record', 'Copy to a house', screen('CopyFighterType')) },
      },
      {
        resources: ['equipment'],
        actions: { clone: dialog('record', 'Clone', screen('CloneEquipment')) },
      },
      {
        resources: MERGEABLE,
        actions: {
          merge: {
            ...dialog('record', 'Merge into…', screen('Merge')),
            // A merge that is only drafted may have to be repeated.
            when: ({ params }) => !params.mergedInto || Boolean(params.drafted),
          },
        },
      },
      ladderTotals(content),
      entryItems(content),
    ],
    slots: [
      { slot: 'top', roles: STAFF, screen: screen('SearchBox'), order: 10 },
      { slot: 'home', roles: CURATORS, screen: screen('HealthPanel'), order: 40 },
      {
        slot: 'content.form',
        resources: ['accessories'],
        roles: CURATORS,
        screen: screen('TypedExpression'),
        order: 10,
      },
      { slot: 'record.banner', resources: MERGEABLE, roles: STAFF, screen: screen('MergedBanner') },
      { slot: 'release.views', roles: STAFF, screen: screen('ReleaseViews') },
      { slot: 'release.review', roles: ['curator', 'moderator'], screen: screen('AddedFindings') },
      panel('houses', screen('HouseParts')),
      panel('fighterTypes', screen('FighterTypeParts')),
      panel('sharedLists', screen('SharedListParts')),
      panel('equipment', screen('EquipmentParts')),
      panel('accessories', screen('SavedExpression')),
    ],
  };
}
