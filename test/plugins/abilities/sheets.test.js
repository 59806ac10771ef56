import { read } from '../exchange/read.js';

const rowsOf = ({ abilities }) =>
  [...abilities].map(({ name, kind, group, text, cost, state }) =>
    [name, kind, group, text, cost || null, state].filter(Boolean).join(' | '),
  );

test.each([
  [
    'a.csv',
    'Name,Kind,Group,Text,Cost\nDodge,Skill,Agility,Steps aside.,20\nGrim,Special rule,,,\nLimp,injury,,,-5',
    ['Dodge | skill | Agility | Steps aside. | 20', 'Grim | rule', 'Limp | injury | -5'],
  ],
  [
    'a.csv',
    'Name,Tree,Description\nDodge,Agility,Steps aside.',
    ['Dodge | skill | Agility | Steps aside.'],
  ],
  [
    'a.csv',
    'Name,Group,Text,Cost\nDodge,Agility,Steps aside.,5',
    ['Dodge | skill | Agility | Steps aside. | 5'],
  ],
  [
    'a.csv',
    'Injury,Effect,Outcome\nLimp,Slower.,In recovery',
    ['Limp | injury | Slower. | recovery'],
  ],
  ['Powers.csv', 'Name,Cost\nGlare,30', ['Glare | power | 30']],
  [
    'a.md',
    '## Agility\n\n|Skill|Effect|\n|-|-|\n|Feint|Fast.|\n\n## Cunning\n\n|Skill|Effect|\n|-|-|\n|Feint|Sly.|',
    ['Feint | skill | Agility | Fast.', 'Feint | skill | Cunning | Sly.'],
  ],
])('%s with %j gives abilities, and changes nothing the second time', async (name, text, rows) => {
  const { after, problems } = await read({ [name]: text });
  expect([problems, rowsOf(after)]).toEqual([[], rows]);
  const again = await read({ [name]: text }, { book: after });
  expect([again.problems, again.changes]).toEqual([[], []]);
});

test.each(['Description', 'Text', 'Effect', 'Abilities', 'Power', 'Skill', 'State', 'Kind'])(
  'a price list with a column “%s” is still equipment',
  async (header) => {
    const cell = header === 'Kind' ? 'Wargear' : 'Sharp';
    const { after, costs } = await read(`Name,Category,Cost,${header}\nKnife,Blades,10,${cell}`);
    expect([costs(), after.abilities.size]).toEqual([{ Knife: 10 }, 0]);
  },
);

test('a fighter type names a starting ability by its group, where the name is not enough', async () => {
  const { after, problems } = await read({
    'skills.csv': 'Name,Tree\nFeint,Agility\nFeint,Cunning',
    'fighters.csv':
      'Fighter,Category,Cost,Starting abilities,Primary groups\nScout,Juve,30,Feint (Cunning),"Agility, Cunning"',
  });
  expect(problems).toEqual([]);
  expect(after.fighterTypes.get('scout')).toMatchObject({
    abilities: ['feint-cunning'],
    primaryGroups: ['Agility', 'Cunning'],
  });
});
