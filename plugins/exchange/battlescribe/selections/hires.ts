import type { DataFile, Entry } from '../files/model.js';
import { boundsOf } from './amounts.js';
import { asHired } from './conditions.js';
import { isHidden, type Judge } from './modifiers.js';
import { included, ownPriceOf, priceOf } from './prices.js';
import { Selection, type Reader, type Setting } from './selection.js';
import { plainTextsOf } from './texts.js';

/** What becomes a fighter type: an entry of a force, or one model out of it. */
export interface Hire {
  root: Selection;
  /** The one model, if the root is a unit that costs nothing but its models. */
  model?: Selection;
  /** How many kinds of model the unit is split into. */
  kinds: number;
  /** Whether it is hidden until something else is chosen. */
  concealed: boolean;
}

/** Supposes that a player makes whichever other choices show the selection. */
const atBest: Judge = (modifier, selection) => {
  const verdict = asHired(modifier, selection);
  return verdict.certain ? verdict : { times: Number(modifier.value !== 'true'), certain: false };
};

/** False for what is hidden whatever a player chooses. */
export function canAppear(selection: Selection): boolean {
  if (!isHidden(selection, atBest)) return true;
  selection.setting.reader.hidden.add(selection.written);
  return false;
}

/** The outermost models below it that can be reached without paying for anything else. */
function modelsIn(selection: Selection): Selection[] {
  return selection.children.filter(canAppear).flatMap((child) => {
    if (child.entry.type === 'model') return child;
    return child.isGroup || ownPriceOf(child) === 0 ? modelsIn(child) : [];
  });
}

/** What a unit costs besides its models. */
function overheadOf(selection: Selection): number {
  if (selection.entry.type === 'model') return 0;
  return included(selection).reduce(
    (sum, part) => sum + part.amount * overheadOf(part.selection),
    ownPriceOf(selection),
  );
}

const hasStatLine = (root: Selection) => plainTextsOf(root).some(({ is }) => is === 'fighter');

/** Authors often leave a fighter's type at the editor's default, which is `upgrade`. */
const isFighter = (root: Selection) =>
  root.entry.type !== 'upgrade' || priceOf(root) !== 0 || hasStatLine(root);

/** False for a unit with a price of its own, and for a free fighter who may take followers. */
function isOnlyModels(root: Selection, models: readonly Selection[]): boolean {
  const isRequired = (model: Selection) =>
    model.lineage().some((step) => boundsOf(step, asHired).min > 0);
  if (models.length === 0 || overheadOf(root) !== 0) return false;
  return (
    !hasStatLine(root) || (models.some((model) => priceOf(model) !== 0) && models.some(isRequired))
  );
}

/** The same path in a tree of its own, where the unit holds this one model and no other. */
function hireOf(model: Selection, kinds: number): Hire[] {
  const { reader, house } = model.setting;
  const lineage = model.lineage();
  const path = lineage.map(({ written }) => written).reverse();
  const root = Selection.of({ reader, house, model: path, expanded: 0 }, model.root.written);
  let step = root;
  while (step && step.depth < model.depth) step = step.children.find((child) => child.leadsToModel);
  const concealed = lineage.some((each) => isHidden(each, asHired));
  return root ? [{ root, model: step, kinds, concealed }] : [];
}

function hiresOf(root: Selection): Hire[] {
  const { log } = root.setting.reader;
  if (!canAppear(root)) return [];
  const models = root.entry.type === 'model' ? [] : modelsIn(root);
  if (isOnlyModels(root, models)) return models.flatMap((model) => hireOf(model, models.length));
  if (models.length > 0 || isFighter(root)) {
    return [{ root, kinds: 1, concealed: isHidden(root, asHired) }];
  }
  log.add('notHireable', root.place);
  return [];
}

/** Everything that a house can hire, made only when it is asked for, since the trees are large. */
export function* hiresIn(reader: Reader, house: DataFile): Generator<Hire> {
  const groups = new Set<Entry>();
  const roots = reader.game.rootsOf(house);
  for (const entry of roots) {
    const setting: Setting = { reader, house, expanded: 0 };
    const root = Selection.of(setting, entry);
    if (!root?.isGroup) yield* root ? hiresOf(root) : [];
    else if (canAppear(root) && !groups.has(root.entry)) {
      groups.add(root.entry);
      roots.push(...root.entry.children, ...(root.link?.children ?? []));
    }
  }
}
