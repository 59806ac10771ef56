import {
  CheckboxField,
  Picker,
  SelectField,
  TextField,
  typedNumber,
} from '../../../admin/screens/index.js';
import type { MetadataFieldView, OfferView } from '../views/types.js';

/** What is in each input, by the name of its field. */
export type TypedValues = Record<string, string | boolean>;

function inputOf({ name, type, initial }: MetadataFieldView, typed: TypedValues): string | boolean {
  if (type === 'boolean') return typed[name] ?? initial === true;
  const isShown = type !== 'time' && (typeof initial === 'string' || typeof initial === 'number');
  return typed[name] ?? (isShown ? String(initial) : '');
}

/** An empty input is left out, so that the schema decides between a default and a refusal. */
export function metadataOf({ fields }: OfferView, typed: TypedValues) {
  const values = fields.map((field): [string, unknown] => {
    const input = inputOf(field, typed);
    if (typeof input === 'boolean') return [field.name, input];
    if (input.trim() === '') return [field.name, undefined];
    if (field.type === 'time') return [field.name, new Date(input).toJSON()];
    return [field.name, field.type === 'number' ? typedNumber(input) : input];
  });
  return { ...Object.fromEntries(values), note: typed.note || undefined };
}

interface Props {
  offer: OfferView;
  typed: TypedValues;
  onChange: (typed: TypedValues) => void;
}

/** The fields that a transition asks for, and the note that any may carry. */
export function MetadataFields({ offer, typed, onChange }: Props) {
  const bind = (name: string) => ({
    name: `metadata.${name}`,
    onChange: (value: string | boolean | null) => onChange({ ...typed, [name]: value ?? '' }),
  });
  const inputs = offer.fields.map((field) => {
    const { name, label, hint, type, choices, reference } = field;
    const value = inputOf(field, typed);
    const props = { ...bind(name), label, hint };
    if (typeof value === 'boolean') return <CheckboxField key={name} {...props} value={value} />;
    if (reference) return <Picker key={name} {...props} value={value} resource={reference} />;
    if (choices) return <SelectField key={name} {...props} {...{ value, choices }} none="—" />;
    if (type !== 'time') return <TextField key={name} {...props} value={value} />;
    const zone = `In your time zone, ${Intl.DateTimeFormat().resolvedOptions().timeZone}.`;
    const hints = [hint, zone].filter(Boolean).join(' ');
    return <TextField key={name} {...props} value={value} type="datetime-local" hint={hints} />;
  });
  return (
    <>
      {inputs}
      <TextField
        {...bind('note')}
        label="Note"
        hint={`Optional. It stays in the history${offer.public ? ', which is public' : ''}.`}
        rows={3}
        value={String(typed.note ?? '')}
      />
    </>
  );
}
