import { Conflict, defineOperation, fields, InvalidInput } from '../../cli/entries/musterbook.js';
import { NotFound, type RosterEdit } from '../../cli/entries/musterbook.js';
import { experienceOf, gainedBy, hasAlready, ofType } from './fighter.js';
import { abilities } from './section.js';

const ability = fields.reference('Ability', { section: abilities.name, required: true });

const OUTCOMES = {
  recovery: 'went into recovery',
  convalescence: 'is convalescing',
  captured: 'was captured',
  dead: 'died',
};

/** Gives what the fighter has afterwards. */
function addExperience(edit: RosterEdit, key: string, amount: number): number {
  const fighter = edit.fighter(key);
  const before = experienceOf(edit.book, fighter);
  if (before + amount < 0) {
    throw new Conflict(`${fighter.name} has ${before} experience, and cannot spend ${-amount}.`);
  }
  edit.setFields({ experience: before + amount }, key);
  return before + amount;
}

export const grantAbility = defineOperation({
  name: 'grantAbility',
  label: 'Add ability or injury',
  on: 'fighter',
  fields: {
    ability,
    spend: fields.integer('Experience to spend', { min: 0, default: 0 }),
    keepState: fields.boolean('Leave the status as it is'),
    captor: fields.text('Captor', { help: 'A roster’s key, for an injury that captures.' }),
  },
  async apply(edit, { fighter: key, spend, keepState, captor, ...input }) {
    const fighter = edit.fighter(key);
    const row = abilities.in(edit.book).require(input.ability);
    if (row.status === 'retired') {
      throw InvalidInput.at('ability', `${row.name} is retired, and can no longer be taken.`);
    }
    if (hasAlready(edit.book, fighter, row)) {
      throw new Conflict(`${fighter.name} already has ${row.name}.`);
    }
    const to = keepState || row.state === fighter.state ? null : row.state;
    if (captor && to !== 'captured') {
      throw InvalidInput.at('captor', `This does not capture ${fighter.name}, so give no captor.`);
    }

    edit.setFields({ [abilities.name]: [...gainedBy(fighter), row.key] }, key);
    if (spend > 0) addExperience(edit, key, -spend);
    const verb = row.kind === 'injury' ? 'suffered' : 'gained';
    const summary = `${fighter.name} ${verb} ${row.name}${spend > 0 ? ` for ${spend} experience` : ''}`;
    if (!to) return { summary };
    const { terms } = await edit.transition(key, to, {
      note: row.name,
      captor: captor ?? undefined,
    });
    return { summary: `${summary}, and ${OUTCOMES[to]}`, terms };
  },
});

export const removeAbility = defineOperation({
  name: 'removeAbility',
  label: 'Remove ability or injury',
  on: 'fighter',
  fields: { ability },
  apply(edit, { fighter: key, ...input }) {
    const fighter = edit.fighter(key);
    const row = abilities.in(edit.book).require(input.ability);
    const gained = gainedBy(fighter);
    if (!gained.includes(row.key)) {
      throw ofType(edit.book, fighter).abilities.includes(row.key)
        ? new Conflict(`${row.name} comes with the type of ${fighter.name}, and cannot be removed.`)
        : new NotFound(`${fighter.name} does not have ${row.name}.`);
    }
    edit.setFields({ [abilities.name]: gained.toSpliced(gained.lastIndexOf(row.key), 1) }, key);
    const verb = row.kind === 'injury' ? 'recovered from' : 'lost';
    return { summary: `${fighter.name} ${verb} ${row.name}` };
  },
});

export const awardExperience = defineOperation({
  name: 'awardExperience',
  label: 'Award experience',
  on: 'fighter',
  fields: {
    amount: fields.integer('Amount', { required: true, help: 'A negative amount spends it.' }),
    reason: fields.text('Reason'),
  },
  apply(edit, { fighter: key, amount, reason }) {
    if (amount === 0) throw InvalidInput.at('amount', 'Give an amount other than 0.');
    const total = addExperience(edit, key, amount);
    const change = `${amount > 0 ? 'earned' : 'spent'} ${Math.abs(amount)} experience`;
    const summary = `${edit.fighter(key).name} ${change}, and has ${total}`;
    return { summary: reason ? `${summary}: ${reason}` : summary };
  },
});
