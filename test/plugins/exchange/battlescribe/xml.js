// Writes BattleScribe's XML. A member is given as its tag and text, and goes into the right list.
const LISTS = {
  selectionEntry: 'selectionEntries',
  categoryEntry: 'categoryEntries',
  forceEntry: 'forceEntries',
};

const escaped = (value) =>
  String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** Members are what these functions make, or plain objects of further attributes. */
export function element(tag, attributes, ...members) {
  const given = members.flat(Infinity).filter(Boolean);
  const all = Object.assign({}, attributes, ...given.filter(({ xml }) => !xml));
  const lists = new Map();
  for (const { list, xml } of given.filter((member) => member.xml)) {
    lists.set(list, (lists.get(list) ?? '') + xml);
  }
  const inner = [...lists]
    .map(([list, xml]) => (list ? `<${list}>${xml}</${list}>` : xml))
    .join('');
  const written = Object.entries(all).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  return { list: LISTS[tag] ?? `${tag}s`, xml: `<${tag}${written.join('')}>${inner}</${tag}>` };
}

const idFor = (name) => name.toLowerCase().replace(/\W+/g, '-');
const text = (xml) => ({ list: '', xml });

export const cost = (value, typeId = 'shells') => element('cost', { name: 'pts', typeId, value });

const entry =
  (type) =>
  (name, price, ...members) =>
    element('selectionEntry', { id: idFor(name), name, type }, cost(price), members);

export const [unit, model, gear] = ['unit', 'model', 'upgrade'].map(entry);

export const group = (name, ...members) =>
  element('selectionEntryGroup', { id: idFor(name), name }, members);

export const link = (targetId, ...members) =>
  element('entryLink', { id: `to-${targetId}`, name: 'New EntryLink', targetId }, members);

export const shared = (...members) =>
  members
    .flat()
    .map(({ list, xml }) => ({ list: `shared${list[0].toUpperCase()}${list.slice(1)}`, xml }));

export const HIDDEN = { hidden: true };

const constraint =
  (type) =>
  (value, scope = 'parent', ...members) =>
    element('constraint', { id: type, type, value, scope, field: 'selections' }, members);

export const [min, max] = ['min', 'max'].map(constraint);
export const exactly = (value, scope) => [min(value, scope), max(value, scope)];

export const modifier = (type, field, value, ...members) =>
  element('modifier', { type, field, value }, members);
export const setPrice = (value, ...members) => modifier('set', 'shells', value, members);
export const hide = (...members) => modifier('set', 'hidden', true, members);
export const reveal = (...members) => [HIDDEN, modifier('set', 'hidden', false, members)];

export const when = (type, childId, scope = 'ancestor', value = 1) =>
  element('condition', { type, childId, scope, value, field: 'selections' });

export const anyOf = (...conditions) => element('conditionGroup', { type: 'or' }, conditions);

export const forEach = (childId, scope) =>
  element('repeat', { childId, scope, value: 1, repeats: 1, field: 'selections' });

export const category = (name, ...members) =>
  element('categoryEntry', { id: idFor(name), name }, members);

export const inCategory = (targetId, ...members) =>
  element('categoryLink', { targetId, primary: true }, members);

export const force = (name, ...members) =>
  element('forceEntry', { id: idFor(name), name }, members);

export const profile = (name, typeName, stats, ...members) =>
  element(
    'profile',
    { id: `profile-${idFor(name)}`, name, typeId: `type-${idFor(typeName)}`, typeName },
    Object.entries(stats).map(([stat, value]) =>
      element('characteristic', { name: stat, typeId: `stat-${stat}` }, text(escaped(value))),
    ),
    members,
  );

export const rule = (name, description, ...members) =>
  element(
    'rule',
    { id: `rule-${idFor(name)}`, name },
    text(`<description>${escaped(description)}</description>`),
    members,
  );

export const infoGroup = (name, ...members) =>
  element('infoGroup', { id: idFor(name), name }, members);
export const infoLink = (targetId, ...members) => element('infoLink', { targetId }, members);

export const costType = (name) => element('costType', { id: idFor(name), name: ` ${name}` });

export const uses = (targetId, importRootEntries = true) =>
  element('catalogueLink', { name: targetId, targetId, importRootEntries });

function file(tag, attributes, members) {
  const xmlns = `http://www.battlescribe.net/schema/${tag}Schema`;
  const root = element(
    tag,
    { revision: 1, battleScribeVersion: '2.03', xmlns, ...attributes },
    members,
  );
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${root.xml}`;
}

export const system = (...members) =>
  file('gameSystem', { id: 'tidewrack', name: 'Tidewrack' }, [costType('Shells'), members]);

export const catalogue = (name, ...members) =>
  file('catalogue', { id: idFor(name), name, gameSystemId: 'tidewrack' }, members);

export const library = (name, ...members) => catalogue(name, { library: true }, members);
