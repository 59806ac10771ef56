// `musterbook/admin/screens`
export { useHasRole, useLoad, useNotify, useSubmit } from '../../admin/screens/index.js';
export { listUrl, pageUrl, path, recordUrl } from '../../admin/screens/index.js';
export { Form, FormDialog, useFields, useUnsavedWarning } from '../../admin/screens/index.js';
export { CheckboxField, NumberField, SelectField, TextField } from '../../admin/screens/index.js';
export { Button, ButtonLink, ManyPicker, Picker, RecordLink } from '../../admin/screens/index.js';
export { Card, Details, Dialog, EmptyState, Figure } from '../../admin/screens/index.js';
export { Menu, PageHeader, Slot, Table } from '../../admin/screens/index.js';
export { Badge, Loaded, LocalTime, Notice, ProgressBar } from '../../admin/screens/index.js';
export { CopyButton, Field } from '../../admin/screens/index.js';
export type { ActionProps, ListProps, PageProps } from '../../admin/screens/index.js';
export type { MenuItem, RecordActionProps } from '../../admin/screens/index.js';
export type { PropertyProps, RecordProps, RecordView } from '../../admin/screens/index.js';
export { currency } from '../../plugins/pricing/screens/index.js';
export type { OperationFieldsProps } from '../../plugins/operations/screens/generated-commands.js';
