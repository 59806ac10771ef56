import './content.css';

export type * from '../forms/views.js';
export { CellEditor } from './cell-editor.js';
export { DeleteRow } from './delete-row.js';
export { FieldEditor } from './editors/field-editor.js';
export { RowPicker } from './editors/row-picker.js';
export { FieldValue, RowWarnings } from './field-value.js';
export { FirstSteps, RulebookPanel } from './home-panels.js';
export { RowFields, withValue } from './row-fields.js';
export { RowFormPage } from './row-form-page.js';
export { RowForm, type FormSlotProps, type RowFormProps } from './row-form.js';
export { useNotifySaved } from './use-notify-saved.js';
export { rowValuesOf, useSection } from './use-section.js';
export { useTitles } from './use-titles.js';
export { WhereUsed } from './where-used.js';
