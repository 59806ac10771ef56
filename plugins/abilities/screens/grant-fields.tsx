import { useState } from 'react';
import { CheckboxField, Loaded, NumberField, path } from '../../../cli/entries/admin-screens.js';
import { Picker, SelectField, useLoad } from '../../../cli/entries/admin-screens.js';
import type { OperationFieldsProps } from '../../../cli/entries/admin-screens.js';
import { INJURY_STATES, KINDS, type Kind } from '../kinds.js';
import type { AbilityOffer } from '../routes.js';

interface Values {
  ability: string | null;
  spend: number | string | null;
  keepState: boolean;
  captor: string | null;
}

type Props = OperationFieldsProps<Values>;

const BLANK: Values = { ability: null, spend: 0, keepState: false, captor: null };

const choiceOf = ({ key, name, kind, group, access }: AbilityOffer) => ({
  value: key,
  label: name,
  hint: [group ?? KINDS[kind], access].filter(Boolean).join(' · '),
});

/** The fields of the dialog that grants an ability. It asks only what the chosen one calls for. */
export function GrantFields({ roster, subject = '', values, onChange }: Props) {
  const route = path`/rosters/${roster}/fighters/${subject}/abilities`;
  const held = useLoad<{ experience: number }>(route);
  const offers = useLoad<{ items: AbilityOffer[] }>(`${route}/offers`);
  const [kind, setKind] = useState('');

  function fieldsFor({ items }: { items: AbilityOffer[] }) {
    if (items.length === 0) {
      return <p>There is none left to gain. A curator can add more under Abilities.</p>;
    }
    const kinds = (Object.keys(KINDS) as Kind[]).filter((one) =>
      items.some((item) => item.kind === one),
    );
    const chosen = items.find(({ key }) => key === values.ability);
    return (
      <>
        <SelectField
          label="Kind"
          none="Any"
          choices={kinds.map((value) => ({ value, label: KINDS[value] }))}
          value={kind}
          onChange={(value) => {
            setKind(value);
            onChange(BLANK);
          }}
        />
        <Picker
          label="Ability"
          name="ability"
          hint={chosen?.text ?? undefined}
          autoFocus
          choices={items.filter((item) => !kind || item.kind === kind).map(choiceOf)}
          value={values.ability}
          onChange={(ability) => onChange({ ...BLANK, ability })}
        />
        {chosen && chosen.kind !== 'injury' && (
          <NumberField
            label="Experience to spend"
            name="spend"
            hint={held.data && `The fighter has ${held.data.experience}.`}
            value={values.spend}
            onChange={(spend) => onChange({ spend })}
          />
        )}
        {chosen?.state && <StateFields state={chosen.state} values={values} onChange={onChange} />}
      </>
    );
  }

  return <Loaded load={offers}>{fieldsFor}</Loaded>;
}

function StateFields(
  props: Pick<Props, 'values' | 'onChange'> & { state: keyof typeof INJURY_STATES },
) {
  const { state, values, onChange } = props;
  return (
    <>
      <CheckboxField
        label="Leave the status as it is"
        name="keepState"
        hint={`Otherwise it becomes “${INJURY_STATES[state]}”.`}
        value={values.keepState}
        onChange={(keepState) => onChange({ keepState, captor: null })}
      />
      {state === 'captured' && !values.keepState && (
        <Picker
          label="Captor"
          name="captor"
          hint="The roster that will get any ransom or sale price."
          resource="rosters"
          value={values.captor}
          onChange={(captor) => onChange({ captor })}
        />
      )}
    </>
  );
}
