import { useState } from 'react';
import {
  Picker,
  TextField,
  type Choice,
  type ValueProps,
} from '../../../../admin/screens/index.js';
import { FieldGroup } from './list-editor.js';

type Props = ValueProps<Record<string, string>> & { usual: Choice[] };

/** A box for each stat. A row without any starts with those that most of its section has. */
export function StatsEditor({ value, onChange, usual, ...group }: Props) {
  const [added, setAdded] = useState(() => {
    const own = Object.keys(value);
    return own.length > 0 ? own : usual.map((choice) => choice.value);
  });
  const stats = new Map(Object.entries(value));
  const names = [...new Set([...added, ...stats.keys()])];

  function set(name: string, typed: string) {
    stats.set(name, typed);
    const line = names.map((stat): [string, string] => [stat, stats.get(stat) ?? '']);
    onChange(Object.fromEntries(line.filter(([, figure]) => figure !== '')));
  }
  const add = (typed: string | null) =>
    setAdded([...names, ...(typed?.match(/[^,\s][^,]*/g) ?? [])]);

  return (
    <FieldGroup
      {...group}
      hint="A stat left empty is dropped. Add several at once with commas: Move, Aim, Grit."
    >
      <div className="stats-editor">
        {names.map((name) => (
          <TextField
            key={name}
            label={name}
            name={`${group.name}.${name}`}
            value={stats.get(name) ?? ''}
            onChange={(typed) => set(name, typed)}
          />
        ))}
        <Picker
          label="Add a stat"
          hideLabel
          placeholder="Add a stat…"
          creatable
          choices={usual.filter((choice) => !names.includes(choice.value))}
          value={null}
          onChange={add}
        />
      </div>
    </FieldGroup>
  );
}
