import { useSearchParams } from 'react-router-dom';
import {
  Card,
  EmptyState,
  Loaded,
  ManyPicker,
  PageHeader,
  Picker,
  useLoad,
  type Choice,
} from '../../../admin/screens/index.js';
import type { FieldsForm } from '../../content/index.js';
import { RowFields, useSection, type RowValues } from '../../content/screens/index.js';
import type { PriceCheck } from '../price-check.js';
import type { Question } from '../question.js';
import { Quotes } from './quotes.js';

const SINGLE = [
  'house',
  'fighterType',
  'legacyFighterType',
  'categoryOverride',
  'equipment',
] as const;
const SEVERAL = ['attributeValues', 'weaponProfiles', 'accessories', 'upgrades'] as const;

function fieldsIn(address: URLSearchParams): RowValues {
  try {
    return { ...(JSON.parse(address.get('fields') ?? '{}') as object) };
  } catch {
    return {};
  }
}

/** The question is kept in the address, so that an answer can be shared. */
function useQuestion() {
  const [address, setAddress] = useSearchParams();
  function set(name: keyof Question, values: string[]) {
    const next = new URLSearchParams(address);
    const dependants = name === 'equipment' ? ['weaponProfiles', 'upgrades'] : [];
    for (const stale of [name, ...dependants]) next.delete(stale);
    for (const value of values) next.append(name, value);
    setAddress(next, { replace: true });
  }
  return {
    question: {
      ...Object.fromEntries(SINGLE.map((name) => [name, address.get(name)])),
      ...Object.fromEntries(SEVERAL.map((name) => [name, address.getAll(name)])),
      fields: fieldsIn(address),
    } as Partial<Question>,
    setFields: (values: RowValues) => set('fields', [JSON.stringify(values)]),
    one: (name: (typeof SINGLE)[number]) => ({
      value: address.get(name),
      onChange: (value: string | null) => set(name, value ? [value] : []),
    }),
    many: (name: (typeof SEVERAL)[number]) => ({
      value: address.getAll(name),
      onChange: (values: string[]) => set(name, values),
    }),
  };
}

/** `rosterForm` has the fields that were added to rosters, if a plugin's tier could read them. */
export function PriceChecker({ rosterForm }: { rosterForm: FieldsForm }) {
  const { question, one, many, setFields } = useQuestion();
  const { house, fighterType, equipment } = question;
  const isAsked = Boolean(house && fighterType);
  const check = useLoad<PriceCheck>(isAsked ? '/workbench/price-check' : null, { body: question });
  const { data: attributeValues = [] } = useLoad<Choice[]>('/workbench/attribute-values');
  const categories = useSection('fighterTypes').data?.fields.find(
    ({ kind }) => kind === 'category',
  );
  const part = {
    disabled: !equipment,
    placeholder: equipment ? 'None' : 'Choose the equipment first',
  };

  return (
    <>
      <PageHeader
        title="Price checker"
        description="What would this fighter pay, and why? No roster is needed."
      />
      <Card>
        <div className="checker-fields">
          <Picker label="House" resource="houses" {...one('house')} />
          <Picker label="Fighter type" resource="fighterTypes" {...one('fighterType')} />
          <Picker label="Equipment" resource="equipment" {...one('equipment')} />
          <ManyPicker
            label="Attributes"
            choices={attributeValues}
            placeholder="None"
            {...many('attributeValues')}
          />
          <Picker
            label="Legacy type"
            resource="fighterTypes"
            placeholder="None"
            {...one('legacyFighterType')}
          />
          <Picker
            label="Counts as"
            choices={categories?.choices ?? []}
            placeholder="Its type’s category"
            {...one('categoryOverride')}
          />
          <ManyPicker
            label="Profiles"
            resource="weaponProfiles"
            filters={{ equipment }}
            {...part}
            {...many('weaponProfiles')}
          />
          <ManyPicker
            label="Accessories"
            resource="accessories"
            {...part}
            {...many('accessories')}
          />
          <ManyPicker
            label="Upgrades"
            resource="upgrades"
            filters={{ equipment }}
            {...part}
            {...many('upgrades')}
          />
          <RowFields
            fields={rosterForm.fields}
            row={{ ...rosterForm.blank, ...question.fields }}
            onChange={setFields}
          />
        </div>
      </Card>
      {isAsked ? (
        <Loaded load={check}>{(answer) => <Quotes {...answer} />}</Loaded>
      ) : (
        <EmptyState title="Choose a house and a fighter type">
          Then add equipment and its parts, to see every price that was considered.
        </EmptyState>
      )}
    </>
  );
}
