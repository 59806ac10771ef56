import { Plus } from 'react-feather';
import {
  Button,
  ManyPicker,
  path,
  Picker,
  useLoad,
  type Choice,
  type ValueProps,
} from '../../../../admin/screens/index.js';
import type { ExpansionRule } from '../../../pricing/index.js';
import type { RowOf } from '../../sections/index.js';
import { ListEditor } from './list-editor.js';
import { RowPicker } from './row-picker.js';

const NEW_RULES: Record<string, ExpansionRule> = {
  'House rule': { house: '' },
  'Category rule': { fighterCategories: [] },
  'Attribute rule': { attribute: '', values: [] },
};

export function RulesEditor({
  categories,
  ...props
}: ValueProps<ExpansionRule[]> & { categories: Choice[] }) {
  return (
    <ListEditor
      {...props}
      hint={props.hint ?? 'It applies to a fighter when every rule matches.'}
      describe={(_rule, index) => `rule ${index + 1}`}
      editor={(rule, { path, replace }) => (
        <Rule {...{ rule, categories }} at={path} onChange={replace} />
      )}
    >
      <div className="row">
        {Object.entries(NEW_RULES).map(([label, rule]) => (
          <Button
            key={label}
            small
            icon={Plus}
            onClick={() => props.onChange([...props.value, rule])}
          >
            {label}
          </Button>
        ))}
      </div>
    </ListEditor>
  );
}

interface RuleProps {
  rule: ExpansionRule;
  at: string;
  categories: Choice[];
  onChange: (rule: ExpansionRule) => void;
}

function Rule({ rule, at, categories, onChange }: RuleProps) {
  const attribute = useLoad<RowOf<'attributes'>>(
    rule.attribute ? path`/content/attributes/${rule.attribute}` : null,
  );
  if (rule.house !== undefined) {
    return (
      <RowPicker
        label="The roster’s house is"
        name={`${at}.house`}
        resource="houses"
        value={rule.house}
        onChange={(house) => onChange({ house: house ?? '' })}
      />
    );
  }
  if (rule.fighterCategories) {
    return (
      <ManyPicker
        label="The fighter’s category is any of"
        name={`${at}.fighterCategories`}
        choices={categories}
        value={[...rule.fighterCategories]}
        onChange={(fighterCategories) => onChange({ fighterCategories })}
      />
    );
  }
  return (
    <>
      <Picker
        label="The roster’s attribute"
        name={`${at}.attribute`}
        resource="attributes"
        value={rule.attribute ?? null}
        onChange={(key) => onChange({ attribute: key ?? '', values: [] })}
      />
      <ManyPicker
        label="Is any of"
        name={`${at}.values`}
        disabled={!attribute.data}
        choices={attribute.data?.values.map(({ key, name }) => ({ value: key, label: name })) ?? []}
        value={[...(rule.values ?? [])]}
        onChange={(values) => onChange({ ...rule, values })}
      />
    </>
  );
}
