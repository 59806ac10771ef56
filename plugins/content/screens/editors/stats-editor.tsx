import { createContext, useContext, useEffect, useState, type ClipboardEvent } from 'react';
import {
  Picker,
  TextField,
  type Choice,
  type FieldProps,
} from '../../../../admin/screens/index.js';
import { readPastedRow, type PastedRow } from '../../forms/pasted-stats.js';
import type { RowValues } from '../../forms/views.js';
import { FieldGroup } from './list-editor.js';

/** The boxes that each stat line of a form last had, by its name, for "Save and add another". */
export const LastStatBoxes = createContext<Map<string | undefined, string[]> | null>(null);

const HINT =
  'You can paste a whole row, with or without its header line. Add several stats at once with commas: Move, Aim, Grit.';

interface Props extends FieldProps {
  hint?: string;
  value: Record<string, string>;
  usual: Choice[];
  row: RowValues;
  onChange: (line: Record<string, string>, besides?: RowValues) => void;
}

/** A pasted name or cost fills its field only if that is empty. Traits are added. */
function placeBesides({ name, cost, traits, leftOver }: PastedRow, row: RowValues) {
  const besides: RowValues = {};
  const unplaced = [...leftOver];
  const costField = 'baseCost' in row ? 'baseCost' : 'cost';
  if (name && row.name === null) besides.name = name;
  else if (name && name !== row.name) unplaced.unshift(name);
  if (cost && /^\d+$/.test(cost) && row[costField] === null) besides[costField] = Number(cost);
  else if (cost && Number(cost) !== row[costField]) unplaced.push(cost);
  if (Array.isArray(row.traits))
    besides.traits = [...new Set([...(row.traits as string[]), ...traits])];
  else unplaced.push(...traits);
  return { besides, unplaced };
}

/** A box for each stat. A row without any starts with those that most of its section has. */
export function StatsEditor({ value, onChange, usual, row, ...group }: Props) {
  const last = useContext(LastStatBoxes);
  const [added, setAdded] = useState(() => {
    const own = Object.keys(value);
    return own.length > 0 ? own : (last?.get(group.name) ?? usual.map((choice) => choice.value));
  });
  const [remark, setRemark] = useState('');
  const stats = new Map(Object.entries(value));
  const names = [...new Set([...added, ...stats.keys()])];
  useEffect(() => void (names.length > 0 && last?.set(group.name, names)));

  function set(given: [string, string][], boxes = names, besides?: RowValues) {
    const all = new Map([...stats, ...given]);
    const line = boxes.map((stat): [string, string] => [stat, all.get(stat) ?? '']);
    setAdded(boxes);
    onChange(Object.fromEntries(line.filter(([, figure]) => figure !== '')), besides);
  }
  const add = (typed: string | null) =>
    setAdded([...names, ...(typed?.match(/[^,\s][^,]*/g) ?? [])]);

  function paste(event: ClipboardEvent<HTMLElement>) {
    const text = event.clipboardData.getData('text');
    const at = [...event.currentTarget.children].findIndex((box) =>
      box.contains(event.target as Node),
    );
    const isStatNames = at === names.length && !/[\d\t\n]/.test(text) && text.includes(',');
    const pasted = isStatNames ? undefined : readPastedRow(text, names, at);
    if (!pasted) return;
    event.preventDefault();
    if (pasted.stats.length === 0) {
      return setRemark('Paste it with its header line, or add the stats first.');
    }
    const given = pasted.stats.map(([name]) => name);
    // A header of other stats takes the place of the empty boxes.
    const boxes = given.every((name) => names.includes(name))
      ? names
      : [...new Set([...given, ...stats.keys()])];
    const { besides, unplaced } = placeBesides(pasted, row);
    const isHeaderOnly = pasted.stats.every(([, figure]) => figure === '');
    set(isHeaderOnly ? [] : pasted.stats, boxes, besides);
    setRemark(
      unplaced.length > 0 ? `This has no box, and was left out: ${unplaced.join(', ')}` : '',
    );
  }

  return (
    <FieldGroup {...group} hint={[group.hint ?? [], HINT].flat().join(' ')}>
      <div className="stats-editor" onPaste={paste}>
        {names.map((name) => (
          <TextField
            key={name}
            label={name}
            name={`${group.name}.${name}`}
            value={stats.get(name) ?? ''}
            onChange={(typed) => set([[name, typed]])}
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
      {remark && (
        <p className="field-warning" role="status">
          {remark}
        </p>
      )}
    </FieldGroup>
  );
}
