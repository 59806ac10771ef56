import { groupBy } from '../../../../server/collections.js';
import { keyFor } from '../../../../server/index.js';
import { comparable } from '../../sheets/names.js';
import { categoriesOf } from '../selections/conditions.js';
import { nameOf } from '../selections/modifiers.js';
import { headingsOf } from '../selections/options.js';
import type { Selection } from '../selections/selection.js';
import { GEAR, RARITY } from '../selections/vocabulary.js';
import type { GameRow, GameRows } from './game-rows.js';
import type { Keys } from './keys.js';
import { clipped } from './values.js';

/** Where the name of a category can come from, the best first. */
const SOURCES = ['own file’s heading', 'heading', 'category', 'profile type', 'any group'] as const;

type Names = Partial<Record<(typeof SOURCES)[number], string>>;

/** BattleScribe files no gear by kind, so a category is taken from where the gear is offered. */
export class EquipmentCategories {
  readonly #names = new Map<GameRow, Names>();

  constructor(
    readonly keys: Keys,
    readonly rows: GameRows,
  ) {}

  /** From each source, the first name stays. */
  suggest(row: GameRow, names: Names): void {
    const known = this.#names.get(row) ?? {};
    for (const source of SOURCES) known[source] ||= names[source];
    this.#names.set(row, known);
  }

  noteOffer(row: GameRow, selection: Selection): void {
    const { game } = this.keys;
    const headings = headingsOf(selection).map((each) => ({ ...each, name: nameOf(each) }));
    const rarity = headings.find(({ name }) => RARITY.test(name));
    if (rarity) row.initial = { rarity: clipped(rarity.name), ...row.initial };
    const others = headings.filter(({ name }) => !RARITY.test(name));
    const kind = others.find(({ name }) => GEAR.test(name));
    const isOwn = kind && this.keys.fileOf(row.key) === game.fileOf(kind.entry);
    this.suggest(row, {
      [isOwn ? 'own file’s heading' : 'heading']: kind?.name,
      category: game.nameOf(categoriesOf(selection)[0] ?? ''),
      'any group': others[0]?.name,
    });
  }

  /** Only new equipment is filed, so what a curator has moved stays where it is. */
  fileAll(): void {
    const { rows, keys } = this;
    const stored = groupBy(rows.book.equipmentCategories, ({ name }) => comparable(name));
    for (const [row, names] of this.#names) {
      if (rows.stored('equipment', row.key)) continue;
      const name = clipped(SOURCES.map((source) => names[source]).find(Boolean) ?? 'Equipment');
      const existing = stored.get(comparable(name))?.find(({ status }) => status === 'active');
      const key = existing?.key ?? keys.ofName(`gear-${keyFor(name)}`);
      const { place } = row;
      if (!existing) rows.add('equipmentCategories', { key, place, stated: {}, initial: { name } });
      row.initial = { ...row.initial, category: rows.survivorOf('equipmentCategories', key) };
    }
  }
}
