import { byKey } from '../../../server/collections.js';
import { NotFound, Refusal, type Work } from '../../../server/index.js';
import { isActive, type Rulebook } from '../../content/index.js';
import { explain, Holder, priceFighter, priceFor } from '../../pricing/index.js';
import type { AssignmentToPrice, Buyer, Line } from '../../pricing/index.js';
import { heldByKey, noteChanges, type Note, type RosterTree } from '../../rosters/index.js';
import type { OperationRequest } from '../built-in.js';
import type { OperationCatalogue } from '../catalogue.js';
import { Edit } from '../edit.js';
import type { OperationRunner, OperationStep } from '../runner.js';
import type { EquipmentOffer, ShopOffer } from './schemas.js';

export interface Listed {
  key: string;
  name: string;
  status: string;
}

type PartSection = 'weaponProfiles' | 'accessories' | 'upgrades';
const PART_KINDS = {
  weaponProfiles: 'weaponProfile',
  accessories: 'accessory',
  upgrades: 'upgrade',
};

/** What trying an operation showed. */
interface Tried {
  /** Nothing outside a campaign. */
  price?: number;
  /** All that the roster would have. */
  notes: Note[];
}

/** What taking an offer would do. Nothing if that would be refused. */
type Effect = Pick<Partial<ShopOffer>, 'price' | 'addedNotes'>;

/** What `tried` does beyond `base`. */
function beyond(base: Tried | undefined, tried: Tried | undefined): Effect {
  if (!base || !tried) return {};
  const price = tried.price === undefined ? undefined : tried.price - (base.price ?? 0);
  return { price, addedNotes: noteChanges(base.notes, tried.notes).addedNotes };
}

export const onSale = <Row extends Listed>(rows: Iterable<Row>) =>
  [...rows].filter(isActive).sort(byKey);

function offerOf(
  book: Rulebook,
  row: Pick<Listed, 'key' | 'name'>,
  line: Line,
  listed: boolean,
  effect: Effect,
) {
  const { key, name } = row;
  const { price = line.amount, addedNotes = [] } = effect;
  return { key, name, price, cost: line.amount, why: explain(line, book), listed, addedNotes };
}

/** An offer is made even to a roster that cannot afford it. */
const onCredit = (step: OperationStep): OperationStep => ({
  ...step,
  async apply(edit) {
    const result = await step.apply(edit);
    return { ...result, terms: { ...result.terms, allowDebt: true } };
  },
});

/** Makes offers to one roster. Each is found by trying the operation, so it is what that would do. */
export class Shop {
  #now?: Tried;

  constructor(
    readonly runner: OperationRunner,
    readonly catalogue: OperationCatalogue,
    readonly work: Work,
    readonly book: Rulebook,
    readonly roster: RosterTree,
  ) {}

  holder(key: string): Holder {
    const { fighters, name } = this.roster;
    const stash: Buyer = fighters.find(({ isStash }) => isStash) ?? { fighterType: null };
    const fighter = fighters.find((each) => each.key === key) ?? (key === 'stash' && stash);
    if (!fighter) throw new NotFound(`${name} has no fighter "${key}".`);
    return new Holder(this.book, this.roster, fighter);
  }

  async fighterType(type: Listed, listed: boolean): Promise<ShopOffer> {
    const hired = { name: type.name, fighterType: type.key };
    const { lines } = priceFighter(this.book, this.roster, { key: '', ...hired });
    const effect = await this.#effectOf({ operation: 'hire', ...hired });
    return offerOf(this.book, type, lines[0] as Line, listed, effect);
  }

  async equipment(fighter: string, row: Listed): Promise<ShopOffer> {
    const holder = this.holder(fighter);
    const { lines } = priceFor(this.book, this.roster, holder.fighter, { equipment: row.key });
    const effect = await this.#effectOf({ operation: 'buy', fighter, equipment: row.key });
    return offerOf(
      this.book,
      row,
      lines[0] as Line,
      holder.isOffered({ equipment: row.key }),
      effect,
    );
  }

  /** New equipment, and what each part adds when it is bought with it. */
  async equipmentWithParts(fighter: string, equipment: string): Promise<EquipmentOffer> {
    const row = this.book.equipment.require(equipment);
    const bare = await this.equipment(fighter, row);
    const purchase = { operation: 'buy', fighter, equipment } as const;
    const alone = await this.#try(purchase);
    const parts = await this.#parts(fighter, { key: '', equipment }, async (section, key) =>
      beyond(alone, await this.#try({ ...purchase, [section]: [key] })),
    );
    return { ...bare, upgradeMode: row.upgradeMode, ...parts };
  }

  /** The parts that can be added to an item that the roster holds. */
  async partsForHeld(assignment: string) {
    const held = heldByKey(this.roster).get(assignment);
    if (!held) throw new NotFound(`${this.roster.name} has no assignment "${assignment}".`);
    const { upgradeMode } = this.book.equipment.require(held.assignment.equipment);
    const kept = upgradeMode === 'multi' ? held.assignment.upgrades : [];
    const parts = await this.#parts(held.holder.key, held.assignment, async (section, key) => {
      if (held.assignment[section].includes(key)) return { price: 0 };
      const requests = {
        weaponProfiles: { operation: 'addProfile', assignment, weaponProfile: key },
        accessories: { operation: 'addAccessory', assignment, accessory: key },
        upgrades: { operation: 'setUpgrades', assignment, upgrades: [...kept, key] },
      } satisfies Record<PartSection, OperationRequest>;
      return this.#effectOf(requests[section]);
    });
    return { upgradeMode, ...parts };
  }

  async #parts(
    fighter: string,
    item: AssignmentToPrice,
    effectOf: (section: PartSection, key: string) => Promise<Effect>,
  ) {
    const { book, roster } = this;
    const { equipment } = item;
    const holder = this.holder(fighter);
    const offers = async (
      section: PartSection,
      rows: Listed[],
      isListed: (key: string) => boolean,
    ) => {
      const made: ShopOffer[] = [];
      for (const { key } of rows) {
        const { lines } = priceFor(book, roster, holder.fighter, { ...item, [section]: [key] });
        const line = lines.find(({ kind }) => kind === PART_KINDS[section]) as Line;
        made.push(offerOf(this.book, line, line, isListed(key), await effectOf(section, key)));
      }
      return made;
    };
    const profiles = onSale(book.weaponProfiles.where('equipment', equipment));
    const rungs = onSale(book.upgrades.where('equipment', equipment));
    return {
      weaponProfiles: await offers('weaponProfiles', profiles, (weaponProfile) =>
        holder.isOffered({ equipment, weaponProfile }),
      ),
      accessories: await offers('accessories', book.accessories.derive(onSale), (accessory) =>
        holder.isOffered({ accessory }),
      ),
      upgrades: await offers(
        'upgrades',
        rungs.sort((first, second) => first.position - second.position),
        (upgrade) => holder.isOffered({ upgrade }),
      ),
    };
  }

  async #effectOf(request: OperationRequest): Promise<Effect> {
    this.#now ??= { notes: this.runner.notesOf(this.book, this.roster) };
    return beyond(this.#now, await this.#try(request));
  }

  /** Nothing for an operation that would be refused. */
  async #try(request: OperationRequest): Promise<Tried | undefined> {
    const { runner, work, book, roster } = this;
    try {
      const step = this.catalogue.stepOf(request);
      if (roster.state === 'building') {
        // Nothing is charged and no buyer is recorded, so the roster need not be priced.
        const edit = new Edit(work, book, roster);
        await step.apply(edit);
        return { notes: runner.notesOf(book, edit.roster) };
      }
      const { roster: after } = await runner.tryOut(work, book, roster, [onCredit(step)]);
      return { price: roster.credits - after.credits, notes: runner.notesOf(book, after) };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
}
