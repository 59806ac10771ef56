import type { AdminProperty, Place } from '../../../admin/index.js';
import { ownChoices } from '../forms/section-view.js';
import { STANDARD_PROFILE, standardProfileField } from '../forms/standard-profile.js';
import type { Field, FieldKind, Section } from '../sections/index.js';
import { screen } from './screen.js';

const NUMERIC: FieldKind[] = ['cost', 'costText', 'integer'];
const FILTERED: FieldKind[] = ['reference', 'category', 'choice'];
const LENGTHY: FieldKind[] = ['longText', 'url'];
/** Their editors need more room than a cell has. */
const ROOMY: FieldKind[] = ['stats', 'attributeValues', 'expansionRules', 'expansionItems'];
const ONLY_ON_ITS_PAGE = [
  'source',
  'page',
  'stats',
  'traits',
  'isStash',
  'upgradeMode',
  'withdrawn',
];

/** Carried by each record for the screens' own use. */
const UNSHOWN = ['key', 'title', 'hint', 'words', 'warnings'];

/** The name comes first, since a list's first column leads to the row. */
export function propertiesOf(section: Section): Record<string, AdminProperty> {
  const fields = Object.entries(section.fields);
  const rank = ([name]: [string, Field]) => Number(name !== 'name');
  const properties = fields
    .sort((one, other) => rank(one) - rank(other))
    .flatMap(([name, field]): [string, AdminProperty][] => {
      const own: [string, AdminProperty] = [name, propertyOf(section, name, field)];
      if (name === 'name' && section.inWords) return [own, ['inWords', IN_WORDS]];
      return name === 'cost' && section.usualCost ? [own, ['usualCost', USUAL_COST]] : [own];
    });
  const unshown = UNSHOWN.map((name): [string, AdminProperty] => [name, { label: name, in: [] }]);
  if (section.name === 'equipment') {
    properties.push([
      STANDARD_PROFILE,
      { label: standardProfileField.label, in: ['edit'], type: 'json' },
    ]);
  }
  return Object.fromEntries([...properties, ...unshown]);
}

const USUAL_COST: AdminProperty = { label: 'Catalogue', in: ['list', 'show'], type: 'number' };

const IN_WORDS: AdminProperty = { label: 'In words', in: ['list', 'show'], type: 'text' };

function propertyOf(section: Section, name: string, field: Field): AdminProperty {
  const { kind, label, target } = field;
  if (field.setByTool) return { label, in: [], reference: target };
  const places: Place[] = ['show', 'edit'];
  const isBrief = !ONLY_ON_ITS_PAGE.includes(name) && !LENGTHY.includes(kind);
  const isSaid = section.inWords && section.fields.name && !['name', 'status'].includes(name);
  if (isBrief && !isSaid) places.push('list');
  if (isBrief && FILTERED.includes(kind)) places.push('filter');

  const cellEditor = ROOMY.includes(kind) ? undefined : screen('CellEditor');
  if (kind === 'reference') return { label, in: places, reference: target, cellEditor };
  if (kind === 'longText') return { label, in: places, type: 'longText' };
  return {
    label,
    in: places,
    type: NUMERIC.includes(kind) ? 'number' : 'text',
    choices: field.choices && ownChoices(field),
    screen: screen('FieldValue', { kind, target }),
    cellEditor,
  };
}
