import { useState } from 'react';
import Select from 'react-select';
import { fold, matcherFor } from '../../server/text.js';
import { filterQuery, path, type Query } from '../addresses.js';
import type { Choice } from '../views.js';
import type { ValueProps } from './fields.js';
import { Field } from './form.js';
import { menuOf, type MenuOption } from './picker-menu.js';
import { useLoad } from './use-load.js';

/** The value of the choice that creates a record. No id is empty. */
const CREATE = '';

export interface PickerSource {
  /** Searches this resource's records on the server… */
  resource?: string;
  /** …narrowed by its `filter` properties. */
  filters?: Query;
  /** Or searches these in the browser. */
  choices?: readonly Choice[];
  /** Also offers what was typed, as a new choice. */
  creatable?: boolean;
  /** Offers to create a record of the name that was typed, when the search finds none. */
  onCreate?: (name: string) => void;
  /** Reports what is typed, so that `choices` can follow it. */
  onSearch?: (text: string) => void;
  /** Ends the menu, to say that `choices` are not all there are. */
  missing?: string;
  placeholder?: string;
  disabled?: boolean;
  autoFocus?: boolean;
}

export function Picker({ value, onChange, ...props }: ValueProps<string | null> & PickerSource) {
  return (
    <SearchingSelect
      {...props}
      value={value ? [value] : []}
      onChange={([chosen]) => onChange(chosen ?? null)}
    />
  );
}

export function ManyPicker(props: ValueProps<string[]> & PickerSource) {
  return <SearchingSelect {...props} many />;
}

/** The most that a menu lists: of what is on the server, of matches there, and of given choices. */
const MOST = { records: 50, matches: 200, choices: 300 };

function SearchingSelect(props: ValueProps<string[]> & PickerSource & { many?: boolean }) {
  const { value, onChange, resource, filters, choices, many, placeholder, ...field } = props;
  const [search, setSearch] = useState('');
  const [open, setOpen] = useState(false);
  const [picked, setPicked] = useState<readonly Choice[]>([]);

  const route = resource ? path`/resources/${resource}/actions/search` : null;
  const most = MOST[choices ? 'choices' : search ? 'matches' : 'records'];
  const found = useLoad<Choice[]>(open ? route : null, {
    query: { search, perPage: most + 1, ...filterQuery(filters) },
    debounceMs: search ? 120 : 0,
  });
  const unnamed = value.some((id) => !picked.some((choice) => choice.value === id));
  const named = useLoad<Choice[]>(unnamed ? route : null, {
    query: { ids: JSON.stringify(value) },
  });
  const known = [...(choices ?? []), ...picked, ...(named.data ?? [])];
  const chosen = value.map(
    (id) =>
      known.find((choice) => choice.value === id) ?? { value: id, label: named.loading ? '…' : id },
  );
  const typed = search.trim();
  const isNew = props.creatable && typed && !known.some(({ label }) => fold(label) === fold(typed));
  // Enter must never choose from the answer to an earlier search.
  const isFound = matcherFor(typed);
  const matches =
    choices?.filter(({ label, value }) => isFound(() => `${label} ${value}`)) ??
    (found.loading ? [] : (found.data ?? []));
  const { options, remarks } = menuOf(matches, typed, most, props.missing);
  const isMissing =
    typed &&
    found.data &&
    !found.loading &&
    !options.some(({ label }) => fold(label) === fold(typed));
  const creation =
    props.onCreate && isMissing ? [{ value: CREATE, label: `Create “${typed}”` }] : [];

  return (
    <Field {...field}>
      {({ id, ...aria }) => (
        <Select<MenuOption, boolean>
          unstyled
          classNamePrefix="picker"
          className={aria['aria-invalid'] ? 'picker invalid' : 'picker'}
          inputId={id}
          aria-invalid={aria['aria-invalid']}
          aria-errormessage={aria['aria-describedby']}
          isMulti={many}
          isClearable={!many}
          isDisabled={props.disabled}
          autoFocus={props.autoFocus}
          placeholder={placeholder ?? 'Search…'}
          menuPosition="fixed"
          menuPlacement="auto"
          // Tab must not turn a slip of the finger into a record.
          tabSelectsValue={search !== '' && (options.length > 0 || creation.length === 0)}
          value={chosen}
          options={[
            ...options,
            ...(isNew ? [{ value: typed, label: typed, hint: 'new' }] : []),
            ...creation,
            ...remarks,
          ]}
          filterOption={null}
          isLoading={found.loading}
          noOptionsMessage={() =>
            found.error?.message ?? (props.creatable ? 'Type to add one.' : 'Nothing matches.')
          }
          formatOptionLabel={({ label, hint }, { context }) => (
            <>
              {label} {hint && context === 'menu' && <span className="muted small">{hint}</span>}
            </>
          )}
          onKeyDown={(event) => {
            // With nothing to choose yet, Enter would fall through and submit the form.
            if (event.key === 'Enter' && open && !choices && options.length + creation.length === 0)
              event.preventDefault();
            // react-select swallows Escape even when it has no menu to close.
            if (event.key === 'Escape' && !open)
              event.currentTarget.closest('dialog')?.dispatchEvent(new Event('cancel'));
          }}
          onInputChange={(text) => {
            setSearch(text);
            props.onSearch?.(text);
          }}
          onMenuOpen={() => setOpen(true)}
          onMenuClose={() => setOpen(false)}
          onChange={(selection) => {
            const all = [selection ?? []].flat();
            if (all.some((choice) => choice.value === CREATE)) return props.onCreate?.(typed);
            setPicked(all);
            onChange(all.map((choice) => choice.value));
          }}
        />
      )}
    </Field>
  );
}
