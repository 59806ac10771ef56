import { InvalidInput } from '../../../../server/index.js';
import { readXml, type Attributes } from '../../files/xml.js';
import type { CategoryLink, Cited, Condition, Constrained, DataFile, Entry } from './model.js';
import type { Force, Info, Modifier, Named, Query } from './model.js';

const FORMATS = ['2.01', '2.02', '2.03'];

interface Element {
  tag: string;
  attributes: Attributes;
  text: string;
  children: Element[];
}

function treeOf(path: string, xml: string): Element | undefined {
  const open: Element[] = [{ tag: '', attributes: {}, text: '', children: [] }];
  readXml(path, xml, {
    open(tag, attributes) {
      const element = { tag, attributes, text: '', children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (element?.children.length === 0) element.text += text;
    },
    close: () => void open.pop(),
  });
  return open[0]?.children[0];
}

/** The members of an element's lists, in the order in which the lists are named here. */
const within = ({ children }: Element, ...lists: string[]) =>
  lists.flatMap((list) => children.flatMap((child) => (child.tag === list ? child.children : [])));

const isTrue = (value?: string) => value === 'true' || value === '1';
const tidy = (text = '') => text.replace(/\s+/g, ' ').trim();

/** What is not a decimal number becomes NaN, which is never taken for a price. */
export const numberIn = (text = '') =>
  /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;

/** NaN would not survive the JSON in which a large file comes from the parser's process. */
const finiteIn = (text?: string) => (Number.isFinite(numberIn(text)) ? numberIn(text) : null);

const named = ({ attributes }: Element, id = attributes.id): Named => ({
  id: id ?? '',
  name: tidy(attributes.name),
});

const cited = ({ attributes: { book, publicationId, page } }: Element): Cited => ({
  book: publicationId ?? book,
  page: page === '0' ? undefined : page,
});

const queryOf = ({ attributes }: Element): Query => ({
  field: attributes.field ?? '',
  scope: attributes.scope ?? '',
  childId: attributes.childId ?? 'any',
  value: finiteIn(attributes.value) ?? -1,
  percent: isTrue(attributes.percentValue),
  deep: isTrue(attributes.includeChildSelections),
});

function conditionsOf(element: Element): Condition[] {
  const typeOf = ({ attributes }: Element) => attributes.type ?? '';
  return [
    ...within(element, 'conditions', 'localConditionGroups').map((condition) => ({
      ...queryOf(condition),
      type: condition.tag === 'condition' ? typeOf(condition) : condition.tag,
    })),
    ...within(element, 'conditionGroups').map((group) => ({
      type: typeOf(group),
      conditions: conditionsOf(group),
    })),
  ];
}

type Provisos = Pick<Modifier, 'conditions' | 'repeats'>;

function modifiersOf(element: Element, outer: Provisos = { conditions: [], repeats: [] }) {
  return within(element, 'modifiers', 'modifierGroups').flatMap((member): Modifier[] => {
    const repeats = within(member, 'repeats').map((repeat) => ({
      ...queryOf(repeat),
      repeats: finiteIn(repeat.attributes.repeats) ?? 1,
      roundUp: isTrue(repeat.attributes.roundUp),
    }));
    const provisos = {
      conditions: [...outer.conditions, ...conditionsOf(member)],
      repeats: [...outer.repeats, ...repeats],
    };
    if (member.tag === 'modifierGroup') return modifiersOf(member, provisos);
    const { type = '', field = '', value = '', scope = 'self', affects } = member.attributes;
    return [{ type, field, value, remote: scope !== 'self' || Boolean(affects), ...provisos }];
  });
}

const constrained = (element: Element): Constrained => ({
  constraints: within(element, 'constraints').map((constraint) => ({
    ...queryOf(constraint),
    id: constraint.attributes.id ?? '',
    type: constraint.attributes.type ?? '',
  })),
  modifiers: modifiersOf(element),
});

const categoriesOf = (element: Element): CategoryLink[] =>
  within(element, 'categoryLinks').map((link) => ({
    ...constrained(link),
    targetId: link.attributes.targetId ?? '',
    primary: isTrue(link.attributes.primary),
  }));

const INFO_TYPES: Partial<Record<string, Info['type']>> = {
  profile: 'profile',
  rule: 'rule',
  infoGroup: 'group',
};
const INFO_LISTS = ['profiles', 'rules', 'infoGroups', 'infoLinks'];

/** Format 2.02 shortened the names of some attributes, and moved values into the text. */
function infoOf(element: Element): Info {
  const { targetId, hidden, typeId, profileTypeId, typeName, profileTypeName } = element.attributes;
  return {
    ...named(element),
    ...cited(element),
    type: INFO_TYPES[element.tag] ?? 'link',
    targetId,
    hidden: isTrue(hidden),
    modifiers: modifiersOf(element),
    profileType: { id: typeId ?? profileTypeId ?? '', name: tidy(typeName ?? profileTypeName) },
    characteristics: within(element, 'characteristics').map((stat) => ({
      ...named(stat, stat.attributes.typeId ?? stat.attributes.characteristicTypeId),
      value: (stat.attributes.value ?? stat.text).trim(),
    })),
    text: element.children.find(({ tag }) => tag === 'description')?.text.trim() ?? '',
    children: within(element, ...INFO_LISTS).map(infoOf),
  };
}

const ENTRY_LISTS = ['selectionEntries', 'selectionEntryGroups', 'entryLinks'];

function typeOf({ tag, attributes: { type } }: Element): Entry['type'] {
  if (tag === 'entryLink') return 'link';
  if (tag === 'selectionEntryGroup') return 'group';
  return type === 'unit' || type === 'model' ? type : 'upgrade';
}

function entryOf(element: Element): Entry {
  const { attributes } = element;
  return {
    ...named(element),
    ...cited(element),
    ...constrained(element),
    type: typeOf(element),
    targetId: attributes.targetId,
    defaultId: attributes.defaultSelectionEntryId,
    hidden: isTrue(attributes.hidden),
    exported: attributes.import !== 'false',
    costs: within(element, 'costs').map((cost) => ({
      ...named(cost, cost.attributes.typeId ?? cost.attributes.costTypeId),
      value: finiteIn(cost.attributes.value),
    })),
    categories: categoriesOf(element),
    info: within(element, ...INFO_LISTS).map(infoOf),
    children: within(element, ...ENTRY_LISTS).map(entryOf),
  };
}

const forcesOf = (element: Element): Force[] =>
  within(element, 'forceEntries').flatMap((force) => [
    {
      ...named(force),
      ...constrained(force),
      hidden: isTrue(force.attributes.hidden),
      categories: categoriesOf(force),
    },
    ...forcesOf(force),
  ]);

function requireReadable(path: string, root?: Element): asserts root is Element {
  if (root?.tag !== 'gameSystem' && root?.tag !== 'catalogue') {
    throw InvalidInput.at(path, 'This is not a BattleScribe game system or catalogue.');
  }
  const { battleScribeVersion: format, id } = root.attributes;
  if (!format || !FORMATS.includes(format)) {
    const advice = numberIn(format) > 2.03 ? '' : ' Save it again in BattleScribe’s data editor.';
    const what = format ? `is in BattleScribe format ${format.slice(0, 20)}` : 'names no format';
    throw InvalidInput.at(path, `This ${what}, and only 2.01 to 2.03 can be read.${advice}`);
  }
  if (!id) throw InvalidInput.at(path, 'This BattleScribe file has no id.');
}

export function parseDataFile(path: string, xml: string): DataFile {
  if (/<!DOCTYPE/i.test(xml.slice(0, xml.search(/<(\w+:)?(gameSystem|catalogue)\b/) + 1))) {
    throw InvalidInput.at(path, 'This has a DOCTYPE, which BattleScribe never writes. Remove it.');
  }
  const root = treeOf(path, xml);
  requireReadable(path, root);
  const { id = '', gameSystemId = '', library, revision } = root.attributes;
  const isSystem = root.tag === 'gameSystem';
  const namesIn = (list: string) => within(root, list).map((member) => named(member));
  return {
    path,
    kind: isSystem ? 'system' : isTrue(library) ? 'library' : 'catalogue',
    ...named(root),
    revision: finiteIn(revision) ?? 0,
    systemId: isSystem ? id : gameSystemId,
    costTypes: namesIn('costTypes'),
    profileTypes: namesIn('profileTypes'),
    publications: namesIn('publications'),
    categories: within(root, 'categoryEntries').map((category) => ({
      ...named(category),
      ...constrained(category),
    })),
    forces: forcesOf(root),
    links: within(root, 'catalogueLinks').map((link) => ({
      ...named(link, link.attributes.targetId),
      importsRoots: isTrue(link.attributes.importRootEntries),
    })),
    roots: within(root, ...ENTRY_LISTS).map(entryOf),
    shared: within(root, 'sharedSelectionEntries', 'sharedSelectionEntryGroups').map(entryOf),
    info: within(root, ...INFO_LISTS, 'sharedProfiles', 'sharedRules', 'sharedInfoGroups').map(
      infoOf,
    ),
  };
}
