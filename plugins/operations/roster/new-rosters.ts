import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { copyData } from '../../../server/collections.js';
import { keyFor, keyText, nameText, parseInput, type Work } from '../../../server/index.js';
import { fields, type ContentPlugin, type Sections } from '../../content/index.js';
import { inputShape, newRoster, splitInput, type RostersPlugin } from '../../rosters/index.js';
import type { OperationRunner } from '../runner.js';
import { inputs } from '../operation.js';
import { chooseAttributes } from './set-attributes.js';

export const CLONED_FROM = 'Cloned from ';

const createInput = z.strictObject({
  key: inputs.newKey,
  name: nameText(),
  house: keyText(),
  owner: fields.optionalTextSchema(),
  attributeValues: fields.keyListSchema(),
});

export const createInputIn = (sections: Sections) =>
  createInput.extend(inputShape(sections.fieldsOf('rosters'))) as unknown as typeof createInput;

export const cloneInput = z.strictObject({
  key: inputs.newKey,
  name: nameText().optional(),
  owner: fields.optionalTextSchema().unwrap().optional(),
});

/** Many players choose the same name, so a key ends in a random part. */
const keyOf = (name: string) => `${keyFor(name)}-${randomBytes(4).toString('hex')}`;

export function newRosters(
  runner: OperationRunner,
  { content, rosters }: { content: ContentPlugin; rosters: RostersPlugin },
) {
  function createRoster(work: Work, input: z.input<typeof createInput>) {
    const parsed = parseInput(content.registry.derive(createInputIn), input);
    const { own, values } = splitInput(content.registry.fieldsOf('rosters'), parsed);
    const { attributeValues, name, key = keyOf(name), ...rest } = own;
    return runner.create(work, newRoster({ ...rest, key, name }), {
      kind: 'createRoster',
      apply(edit) {
        chooseAttributes(edit, attributeValues);
        edit.requireActive({ section: 'houses', key: edit.roster.house }, 'house');
        edit.setFields(edit.roster, values);
        edit.stash();
        return { key, summary: 'Created the roster' };
      },
    });
  }

  /** The copy is being built: it has no credits, has paid for nothing, and has no buyers. */
  async function cloneRoster(work: Work, original: string, input: z.input<typeof cloneInput> = {}) {
    const given = parseInput(cloneInput, input);
    const { tree } = await runner.open(work, { key: original });
    const { name = `${[...tree.name].slice(0, 90).join('')} (copy)`, owner = tree.owner } = given;
    const { key = keyOf(name) } = given;
    const { house, attributeValues } = tree;
    const empty = newRoster({ key, name, owner, house, attributeValues });
    const summary = CLONED_FROM + tree.name;
    const outcome = await runner.create(work, empty, {
      kind: 'cloneRoster',
      links: { counterpartId: tree.id },
      apply({ roster }) {
        roster.fields = copyData(tree.fields);
        roster.fighters = copyData(tree.fighters).map((fighter) => ({
          ...fighter,
          id: null,
          captor: null,
        }));
        return { key, summary };
      },
    });
    const copied = [{ before: null, after: outcome.roster }];
    await rosters.recordStates(work, copied, summary);
    return outcome;
  }

  return { createRoster, cloneRoster };
}
