import { useEffect, useState } from 'react';
import { localInput, localTimeText, SelectField } from '../../../admin/screens/index.js';
import type { Choice, ValueProps } from '../../../admin/screens/index.js';
import { DayField } from './day-field.js';
import { endOfDay } from './days.js';
import type { ShownEntry } from './history-text.js';
import { isEntry, NOW } from './moments.js';

const A_DAY = 'day';

interface Props extends ValueProps<string> {
  dayLabel: string;
  /** The latest entries. An older one is reached from the history. */
  entries: readonly ShownEntry[];
  /** Choices that are no moment of the past, such as none at all. */
  others?: readonly Choice[];
}

/** Chooses the end of a day, or the moment just after a ledger entry. */
export function MomentField(props: Props) {
  const { label, hint, dayLabel, entries, others = [], value, onChange } = props;
  const [wantsDay, setWantsDay] = useState(false);
  useEffect(() => setWantsDay(false), [value]);
  const isTime = !isEntry(value) && value !== NOW && !others.some((other) => other.value === value);
  const listed = entries.map(({ id, at, summary }) => ({
    value: String(id),
    label: `${localTimeText(at)} · ${summary}`,
  }));
  const isUnlisted = isEntry(value) && !listed.some((choice) => choice.value === value);

  function chooseDay(day: string) {
    const [end, now] = [endOfDay(day), new Date().toISOString()];
    if (end) onChange(end < now ? end : now);
  }

  return (
    <div className="moment-field">
      <SelectField
        label={label}
        hint={hint}
        value={isTime || wantsDay ? A_DAY : value}
        choices={[
          ...others,
          { value: A_DAY, label: 'The end of a day' },
          ...listed,
          ...(isUnlisted ? [{ value, label: 'An earlier change' }] : []),
        ]}
        onChange={(chosen) => {
          setWantsDay(chosen === A_DAY);
          if (chosen !== A_DAY) onChange(chosen);
        }}
      />
      {(isTime || wantsDay) && (
        <DayField
          label={dayLabel}
          value={isTime ? localInput(value).slice(0, 10) : ''}
          onChange={chooseDay}
        />
      )}
    </div>
  );
}
