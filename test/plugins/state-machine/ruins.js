/** One roster whose scout costs 40 by a house override, and 50 without it. */
export const RUINS = {
  format: 'musterbook/1',
  content: {
    houses: [{ key: 'tallow', name: 'House Tallow' }],
    equipmentCategories: [{ key: 'tools', name: 'Tools' }],
    equipment: [{ key: 'lamp', name: 'Lamp', category: 'tools', cost: 5 }],
    fighterTypes: [
      { key: 'scout', name: 'Scout', category: 'GANGER', baseCost: 50 },
      { key: 'stash', name: 'Stash', category: 'STASH', baseCost: 0, isStash: true },
    ],
    houseOverrides: [{ fighterType: 'scout', house: 'tallow', cost: 40 }],
  },
  rosters: [
    {
      key: 'wicks',
      name: 'The Wicks',
      house: 'tallow',
      fighters: [
        { key: 'pell', name: 'Pell', fighterType: 'scout' },
        { key: 'stash', name: 'Stash', fighterType: 'stash' },
      ],
    },
  ],
};
