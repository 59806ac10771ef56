import { titleOfRow } from '../../../../plugins/content/index.js';
import { firstPriced, listRows } from '../../../../plugins/pricing/index.js';
import { bookOf } from '../../../support/shipped-sections.js';
import { read } from '../read.js';
import * as x from './xml.js';

const NO_GAME = bookOf();

/** Reads the files of a game, with no database. */
export async function readGame(files, choices = {}) {
  const result = await read(files, { book: NO_GAME, ...choices });
  const { after } = result;
  const title = (section, row) => titleOfRow(after, section, row);
  function row(section, name) {
    const found = [...after[section]].filter((each) =>
      [each.name, title(section, each)].includes(name),
    );
    if (found.length !== 1) throw new Error(`${found.length} of ${section} are called ${name}.`);
    return found[0];
  }
  return {
    ...result,
    row,
    titles: (section) => [...after[section]].map((each) => title(section, each)).sort(),
    /** What is on a fighter type's lists, with what it pays. */
    listOf(name) {
      const prices = [...after.equipment].flatMap(({ key, name: item, cost }) => {
        const rows = listRows(after, row('fighterTypes', name).key, { equipment: key });
        return rows.length > 0 ? [[item, firstPriced(rows)?.cost ?? cost]] : [];
      });
      return Object.fromEntries(prices);
    },
    /** The places listed under the heading that has these words. */
    listed: (words) => result.omissions.find(({ what }) => what.includes(words))?.examples ?? [],
    changed: result.changes.map(({ outcome, title: name }) => `${outcome} ${name}`).sort(),
  };
}

/** A game of one catalogue, Wreckers, which holds these. */
export const wreckers = (...members) => ({
  'Tidewrack.gst': x.system(),
  'Wreckers.cat': x.catalogue('Wreckers', members),
});

/** An invented game with something of everything. Each option makes a newer version of it. */
export function tidewrack({
  harpoon = 30,
  listed = 20,
  net = 'Net',
  gaff = true,
  deckhand = true,
} = {}) {
  const onlyOfficers = x.hide(x.when('notInstanceOf', 'leader'));
  const arms = [x.link('wreckers-arms'), x.link('market')];
  return {
    'Tidewrack.gst': x.system(
      x.costType('Hands'),
      x.costType('Renown'),
      ['Crew members', 'Leader'].map((name) => x.category(name)),
      x.force('Crew', x.inCategory('crew-members'), x.inCategory('leader', x.exactly(1))),
      x.shared(
        x.profile('Harpoon', 'Weapon', { Range: '12"', Hit: '4+', Traits: 'Slow, Pull (1, 2)' }),
        x.gear(
          'Harpoon',
          harpoon,
          x.cost(2, 'hands'),
          x.cost(0, 'renown'),
          x.infoLink('profile-harpoon'),
          x.gear('Winch', 12, x.max(1)),
          x.gear('Barbed head', 5, x.profile('Barbed head', 'Weapon', { Range: '9"', Hit: '3+' })),
        ),
        x.gear(net, 10, { id: 'net' }),
        x.gear('Deck gun', 90),
        x.gear('Oilskin', 8),
        gaff ? x.gear('Gaff', 15) : [],
        x.group(
          'Market',
          x.group('Weapons', x.link('harpoon'), x.link('net'), x.link('deck-gun', onlyOfficers)),
        ),
      ),
    ),
    'Wreckers.cat': x.catalogue(
      'Wreckers',
      x.model(
        'Skipper',
        100,
        x.inCategory('crew-members'),
        x.inCategory('leader', { primary: false }),
        x.profile('Skipper', 'Model', { M: '5"', W: 2 }),
        x.link('oilskin', x.exactly(1), x.setPrice(0)),
        arms,
      ),
      deckhand
        ? x.gear('Deckhand', 40, x.inCategory('crew-members'), x.max(2, 'roster'), arms)
        : [],
      x.shared(
        x.group(
          'Wreckers’ arms',
          { id: 'wreckers-arms' },
          listed !== null && x.link('harpoon', x.setPrice(listed)),
          gaff && x.link('gaff', x.cost(9)),
        ),
      ),
    ),
    'Divers.cat': x.catalogue(
      'Divers',
      x.unit(
        'Pearlers',
        0,
        x.inCategory('crew-members'),
        x.model('Pearler', 25, x.min(1), x.max(5)),
        x.link('market'),
      ),
    ),
  };
}
