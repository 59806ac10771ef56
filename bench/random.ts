/** A small seeded generator (a Lehmer one), so that benchmarks and property tests repeat exactly. */
export function seededRandom(seed: number) {
  const MODULUS = 2 ** 31 - 1;
  let state = (seed * 7919 + 104_729) % MODULUS;
  const fraction = () => (state = (state * 48_271) % MODULUS) / MODULUS;
  const between = (least: number, most: number) =>
    least + Math.floor(fraction() * (most - least + 1));
  const chance = (probability: number) => fraction() < probability;
  return {
    between,
    chance,
    pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] as Item,
    some: <Item>(items: readonly Item[], probability: number) =>
      items.filter(() => chance(probability)),
  };
}

export type Random = ReturnType<typeof seededRandom>;
