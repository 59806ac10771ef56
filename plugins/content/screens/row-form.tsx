import { useState } from 'react';
import { RecordForm, Slot } from '../../../admin/screens/index.js';
import type { FormField, RecordFormProps, ResourceView } from '../../../admin/screens/index.js';
import type { FormSave, RowValues, SectionView } from '../forms/views.js';
import { LastStatBoxes } from './editors/stats-editor.js';
import { Namesakes } from './namesakes.js';
import { formFieldOf } from './row-fields.js';
import { RowInWords } from './row-in-words.js';
import { rowValuesOf } from './use-section.js';

const PROVENANCE = ['source', 'page', 'notes', 'status'];

/** What the slot `content.form`, beside the fields, is given. `formWrites` reads its `form`. */
export interface FormSlotProps {
  resource: ResourceView;
  form: FormSave;
  changed: boolean;
}

export interface RowFormProps extends Pick<
  RecordFormProps,
  'resource' | 'record' | 'inline' | 'onSaved' | 'cancel'
> {
  view: SectionView;
  /** The values that a new row starts with. */
  given?: RowValues;
}

/** The back office's form, with a section's own controls. */
export function RowForm({ view, given, ...props }: RowFormProps) {
  const { resource, record } = props;
  const [statBoxes] = useState(() => new Map<string | undefined, string[]>());
  return (
    <LastStatBoxes.Provider value={statBoxes}>
      <RecordForm
        {...props}
        initial={record ? rowValuesOf(view, record.params) : { ...view.blank, ...given }}
        fields={fieldsOf(view, !record)}
        next={(row) => valuesForNextRow(view, row, props.inline)}
        aside={({ values: row, base, changed }) => (
          <>
            {view.hasWords && <RowInWords section={view.section} row={row} />}
            <Slot
              name="content.form"
              {...({ resource, form: { row, base }, changed } satisfies FormSlotProps)}
            />
          </>
        )}
      />
    </LastStatBoxes.Provider>
  );
}

function fieldsOf({ section, fields, whenNew }: SectionView, isNew: boolean): FormField[] {
  const own = fields.map((field): FormField => {
    const plain = formFieldOf(field);
    const warned: FormField['control'] = (row, onChange) => (
      <>
        {plain.control(row, onChange)}
        <Namesakes section={section} row={row} />
      </>
    );
    return {
      ...plain,
      control: field.name === 'name' ? warned : plain.control,
      secondary: PROVENANCE.includes(field.name),
      hidden: isNew && field.name === 'status',
    };
  });
  // As in the book, a stat line comes before the traits.
  const at = own.findIndex(({ name }) => name === 'traits');
  return own.toSpliced(
    at,
    0,
    ...whenNew.map((field) => ({ ...formFieldOf(field), hidden: !isNew })),
  );
}

/**
 * The values that the next new row starts with. Curators enter many rows of one owner, category and
 * page. A form that shows only some fields keeps the others, which its page has given.
 */
function valuesForNextRow(
  { blank, fields }: SectionView,
  row: RowValues,
  shown?: readonly string[],
): RowValues {
  const owner = fields.find(({ kind }) => kind === 'reference')?.name ?? '';
  const kept = Object.entries(row).filter(
    ([name]) =>
      [owner, 'category', 'source', 'page'].includes(name) || (shown && !shown.includes(name)),
  );
  const position = typeof row.position === 'number' && { position: row.position + 1 };
  return { ...blank, ...Object.fromEntries(kept), ...position };
}
