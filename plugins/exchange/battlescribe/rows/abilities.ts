import type { Entry, Info } from '../files/model.js';
import type { Game } from '../game.js';
import { nameOf } from '../selections/modifiers.js';
import { headingsOf, isAbility, type Option } from '../selections/options.js';
import { explainPrice, isUsable, priceOf } from '../selections/prices.js';
import { paragraphOf, plainTextsOf, type Text } from '../selections/texts.js';
import { abilityKindOf, NEITHER, PRIMARY, SECONDARY } from '../selections/vocabulary.js';
import type { AbilityKind } from '../selections/vocabulary.js';
import type { GameRows } from './game-rows.js';
import type { Keys } from './keys.js';
import { citationOf, clipped, distinct, LIST_LENGTH, namesOf, TEXT_LENGTH } from './values.js';

interface Ability {
  name: string;
  kind: AbilityKind;
  group?: string;
  text: string;
  cost: number;
}

const isAccess = (heading: string) =>
  [PRIMARY, SECONDARY, NEITHER].some((word) => word.test(heading));

/** Turns skills, injuries, powers and rules into abilities. */
export class AbilityRows {
  /** A file repeats a rule wherever it applies, each time under a new id. The first stands for all. */
  readonly #firstCopies = new Map<string, string>();

  constructor(
    readonly game: Game,
    readonly keys: Keys,
    readonly rows: GameRows,
  ) {}

  /** Adds a fighter's abilities, and gives the fields of its type that refer to them. */
  addAll(rules: readonly Text[], options: readonly Option[]) {
    const starting = rules.map(({ info, name, type, prose }) =>
      this.#add(info, { name, kind: abilityKindOf(type) ?? 'rule', text: prose, cost: 0 }),
    );
    const primary: string[] = [];
    const secondary: string[] = [];
    for (const { selection, role: kind, visible, amount } of options) {
      if (!isAbility(kind)) continue;
      const cost = priceOf(selection);
      explainPrice(selection);
      if (!isUsable(cost)) {
        selection.setting.reader.log.add('unusablePrice', `${selection.place} (${cost})`);
        continue;
      }
      const headings = headingsOf(selection).map((heading) => nameOf(heading));
      const group = headings.find((heading) => !isAccess(heading));
      const texts = plainTextsOf(selection);
      const text = texts
        .map((each) => (texts.length > 1 ? paragraphOf(each) : each.prose))
        .join('\n\n');
      const key = this.#add(selection.entry, { name: nameOf(selection), kind, group, text, cost });
      if (amount > 0) starting.push(key);
      else if (visible && group && (kind === 'skill' || kind === 'power')) {
        const access = headings.find(isAccess) ?? '';
        if (!NEITHER.test(access)) (SECONDARY.test(access) ? secondary : primary).push(group);
      }
    }
    return {
      abilities: distinct(starting).slice(0, LIST_LENGTH),
      primaryGroups: namesOf(primary),
      secondaryGroups: namesOf(secondary.filter((group) => !primary.includes(group))),
    };
  }

  #add(source: Entry | Info, { name, kind, group, text, cost }: Ability): string {
    const own = this.keys.of(source);
    const isCopy = cost === 0 && this.game.parentOf(source) && !this.rows.stored('abilities', own);
    const likeness = JSON.stringify([
      this.game.fileOf(source).id,
      name,
      kind,
      text,
      !text && group,
    ]);
    const key = (isCopy && this.#firstCopies.get(likeness)) || own;
    if (cost === 0) this.#firstCopies.set(likeness, key);
    this.rows.add('abilities', {
      key,
      place: this.game.placeOf(source),
      stated: {
        name: clipped(name),
        kind,
        group: group ? clipped(group) : null,
        text: clipped(text, TEXT_LENGTH) || null,
        cost,
        ...citationOf(this.game, source),
      },
    });
    return key;
  }
}
