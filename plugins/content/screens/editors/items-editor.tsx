import {
  NumberField,
  Picker,
  type TypedNumber,
  type ValueProps,
} from '../../../../admin/screens/index.js';
import type { ExpansionItem } from '../../../pricing/index.js';
import { thingOf, useTitles } from '../use-titles.js';
import { ListEditor } from './list-editor.js';

/** A new profile gets its equipment when it is saved. */
export type Item = Omit<ExpansionItem, 'cost'> & { cost: TypedNumber };

const KINDS = [
  { member: 'equipment', section: 'equipment', label: 'Add equipment' },
  { member: 'weaponProfile', section: 'weaponProfiles', label: 'Add a weapon profile' },
  { member: 'accessory', section: 'accessories', label: 'Add an accessory' },
] as const;

export function ItemsEditor(props: ValueProps<Item[]>) {
  const things = props.value.map(thingOf);
  const titleOf = useTitles(things);

  function add({ member, section }: (typeof KINDS)[number], key: string | null) {
    const isListed = things.some((thing) => thing.section === section && thing.key === key);
    if (key && !isListed) props.onChange([...props.value, { [member]: key, cost: null }]);
  }

  return (
    <ListEditor
      {...props}
      describe={(item) => titleOf(thingOf(item))}
      editor={(item, { path, replace }) => (
        <>
          <span className="list-entry-title">{titleOf(thingOf(item))}</span>
          <NumberField
            label={`Cost of ${titleOf(thingOf(item))}`}
            hideLabel
            name={`${path}.cost`}
            placeholder="Usual price"
            value={item.cost}
            onChange={(cost) => replace({ ...item, cost })}
          />
        </>
      )}
    >
      <div className="fields">
        {KINDS.map((kind) => (
          <Picker
            key={kind.member}
            label={kind.label}
            hideLabel
            placeholder={`${kind.label}…`}
            resource={kind.section}
            value={null}
            onChange={(key) => add(kind, key)}
          />
        ))}
      </div>
    </ListEditor>
  );
}
