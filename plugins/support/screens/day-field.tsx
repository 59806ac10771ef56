import { useEffect, useState } from 'react';
import { TextField, type ValueProps } from '../../../admin/screens/index.js';
import { startOfDay } from './days.js';

/** A date input that reports only whole days, and not the year 20 on the way to 2026. */
export function DayField({ value, onChange, ...field }: ValueProps<string>) {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  return (
    <TextField
      {...field}
      type="date"
      value={typed}
      onChange={(day) => {
        setTyped(day);
        if (day === '' || startOfDay(day)) onChange(day);
      }}
    />
  );
}
