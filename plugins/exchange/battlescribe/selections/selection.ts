import { requireWithin } from '../../limits.js';
import type { CategoryLink, Constraint, DataFile, Entry, Modifier } from '../files/model.js';
import type { Game } from '../game.js';
import type { UnmappedLog } from '../unmapped.js';

/** What all the selections of one import share. */
export interface Reader {
  readonly game: Game;
  /** The id of the cost type that is money. */
  readonly money: string;
  readonly log: UnmappedLog;
  /** The ids that some condition looks for. */
  readonly tested: ReadonlySet<string>;
  /** The entries and links that some fighter type has or is offered. */
  readonly met: Set<Entry>;
  /** Those that were hidden from some fighter type. */
  readonly hidden: Set<Entry>;
  /** How many selections have been made. Links can multiply them without end. */
  expanded: number;
}

/** The circumstances of one tree of selections. */
export interface Setting {
  readonly reader: Reader;
  readonly house: DataFile;
  /** Where one model is hired out of a unit: the entries and links that lead down to it. */
  readonly model?: readonly Entry[];
  expanded: number;
}

/** An entry or a group in one of the places where it is offered, with the link that put it there. */
export class Selection {
  readonly depth: number;
  /** The link's come last, and so have the last word. */
  readonly modifiers: readonly Modifier[];
  /** Kept here by `categoriesOf`. */
  categories?: readonly string[];
  #children?: Selection[];

  constructor(
    readonly setting: Setting,
    readonly entry: Entry,
    readonly link?: Entry,
    readonly parent?: Selection,
    /** The nearest shared entry or group that it is a part of. */
    readonly list?: Selection,
  ) {
    const { reader, house } = setting;
    this.depth = parent ? parent.depth + 1 : 0;
    this.modifiers = link?.modifiers.length
      ? [...entry.modifiers, ...link.modifiers]
      : entry.modifiers;
    requireWithin('linkDepth', this.depth, house.path);
    requireWithin('fighterOptions', (setting.expanded += 1), house.path);
    requireWithin('gameOptions', (reader.expanded += 1), 'The game');
  }

  /** Follows a link, unless it leads nowhere or in a circle. */
  static of(setting: Setting, given: Entry, parent?: Selection, list?: Selection) {
    if (given.type !== 'link') return new Selection(setting, given, undefined, parent, list);
    const { game, log } = setting.reader;
    const target = game.entryFor(given, setting.house);
    if (target && !parent?.lineage().some(({ entry }) => entry === target)) {
      return new Selection(setting, target, given, parent, list);
    }
    log.add(target ? 'cycle' : 'missingTarget', game.placeOf(given));
    return undefined;
  }

  /** What stands in the parent: the link, if there is one. */
  get written(): Entry {
    return this.link ?? this.entry;
  }

  get place(): string {
    return this.setting.reader.game.placeOf(this.written);
  }

  get isGroup(): boolean {
    return this.entry.type === 'group';
  }

  get constraints(): Constraint[] {
    return [...this.entry.constraints, ...(this.link?.constraints ?? [])];
  }

  get categoryLinks(): CategoryLink[] {
    return [...(this.link?.categories ?? []), ...this.entry.categories];
  }

  /** The entry that it is chosen for. A group only arranges choices, and is never one itself. */
  get owner(): Selection | undefined {
    return this.parent?.isGroup ? this.parent.owner : this.parent;
  }

  get root(): Selection {
    return this.parent?.root ?? this;
  }

  /** Whether it is the one model that is hired out of a unit, or lies on the way to it. */
  get leadsToModel(): boolean {
    return this.setting.model?.[this.depth] === this.written && this.parent?.leadsToModel !== false;
  }

  get children(): readonly Selection[] {
    // A fighter that is one model of a unit has none of the unit's other models.
    const isOtherModel = (child: Selection) =>
      child.entry.type === 'model' &&
      this.setting.model !== undefined &&
      !child.leadsToModel &&
      !this.lineage().some(({ entry }) => entry.type === 'model');
    const follow = (entries: readonly Entry[], list?: Selection) =>
      entries.flatMap((child) => Selection.of(this.setting, child, this, list) ?? []);
    return (this.#children ??= [
      ...follow(
        this.entry.children,
        this.link && !this.leadsToModel && this.parent ? this : this.list,
      ),
      ...follow(this.link?.children ?? [], this.list),
    ].filter((child) => !isOtherModel(child)));
  }

  /** Itself and all that is above it, nearest first. */
  lineage(): Selection[] {
    const lineage: Selection[] = [this];
    for (let above = this.parent; above; above = above.parent) lineage.push(above);
    return lineage;
  }

  hasId(id?: string): boolean {
    return this.entry.id === id || (id !== undefined && this.link?.id === id);
  }
}

/** Remembers what a function gives for each selection, for as long as the selection lives. */
export function remembered<Value>(work: (selection: Selection) => Value) {
  const known = new WeakMap<Selection, Value>();
  return (selection: Selection): Value => {
    if (!known.has(selection)) known.set(selection, work(selection));
    return known.get(selection) as Value;
  };
}
