import { seededRandom } from '../../../support/random-world.js';
import { read } from '../read.js';
import { layoutsOf, randomCatalogue } from './random-sheets.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 12);

/** Each item and part, under the title that the rulebook gives it. */
const thingsOf = (groups) =>
  groups
    .flatMap(({ items }) => items)
    .flatMap((item) => [
      item,
      ...item.parts.map((part) => ({ ...part, name: `${item.name}: ${part.name}` })),
    ]);

const pricesOf = ({ costs }) => ({ ...costs('equipment'), ...costs('weaponProfiles') });

/** Whether the user is told of the cell that holds this price. Undefined if the file has none. */
function isReported({ reading: { grids, account }, problems, warnings }, price) {
  const [grid] = grids;
  for (const { number, cells } of grid.rows) {
    const at = cells.findIndex((cell) => parseInt(cell) === price);
    if (at < 0) continue;
    const fate = account.fateOf(grid, number, at);
    if (fate.is === 'problem') return problems.some((problem) => problem.includes(`row ${number}`));
    return fate.is === 'left out' && warnings.some((warning) => warning.includes(fate.what));
  }
  return undefined;
}

const seeds = Array.from({ length: ROUNDS }, (_, index) => index + 1);

test.each(seeds)('no layout loses or misplaces a price silently (seed %d)', async (seed) => {
  const random = seededRandom(seed);
  const { groups, book } = randomCatalogue(random);
  const things = thingsOf(groups);

  for (const [layout, { files, isList, isLossy }] of Object.entries(layoutsOf(groups, random))) {
    for (const acceptSuggestions of [false, true]) {
      const result = await read(files, { book, acceptSuggestions });
      const prices = pricesOf(result);
      const faults = things.flatMap(({ name, price, stored }) => {
        if (prices[name] === price) return isList && stored ? `${name} was overwritten` : [];
        if (prices[name] !== stored) return `${name} costs ${prices[name]}`;
        if (acceptSuggestions && !isList && !isLossy) return `${name} was not read`;
        return isReported(result, price) === false ? `${name} was lost` : [];
      });
      const strays = Object.keys(prices).filter(
        (title) => !things.some(({ name }) => name === title),
      );
      expect({ layout, files, faults, strays }).toEqual({ layout, files, faults: [], strays: [] });
    }
  }
});
