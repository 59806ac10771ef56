import {
  fields,
  formOfFields,
  type Fields,
  type FieldsForm,
  type Sections,
} from '../content/index.js';
import { holdingOperationNames } from './holdings.js';
import type { OperationSubject } from './plugin-operations/definition.js';
import type { ReadOperation } from './plugin-operations/read.js';

/** A dialog that the back office generates, since no screen was written for its operation. */
export interface OperationForm extends FieldsForm {
  operation: string;
  label: string;
  on: OperationSubject;
  /** It edits its subject's added fields, and so starts from their values. */
  editsFields?: boolean;
}

export interface GeneratedForms {
  forms: OperationForm[];
  /** By held section, the operation that takes a row of it away. */
  removals: Record<string, string>;
}

const SUBJECTS = { rosters: 'roster', fighters: 'fighter' } as const;
const EDITORS = { rosters: 'editRoster', fighters: 'editFighter' };

function formOf(
  operation: string,
  label: string,
  on: OperationSubject,
  own: Fields,
): OperationForm {
  return { operation, label, on, ...formOfFields(own) };
}

export function generatedForms(
  sections: Sections,
  operations: readonly ReadOperation[],
): GeneratedForms {
  const editors = (['rosters', 'fighters'] as const).flatMap((owner) => {
    const own = sections.fieldsOf(owner);
    const labels = Object.values(own).map(({ label }) => label.toLowerCase());
    if (labels.length === 0) return [];
    const label = `Change ${labels.length > 2 ? 'other details' : labels.join(' or ')}`;
    return { ...formOf(EDITORS[owner], label, SUBJECTS[owner], own), editsFields: true };
  });
  const held = sections.all.flatMap(({ name, label, held }) =>
    held ? { name, label, on: SUBJECTS[held.by], ...holdingOperationNames(name) } : [],
  );
  return {
    forms: [
      ...editors,
      ...held.map(({ name, label, on, add }) =>
        formOf(add, `Add ${label.toLowerCase()}`, on, { key: fields.reference(label, name) }),
      ),
      ...operations.map(({ name, label, on, fields }) => formOf(name, label, on, fields)),
    ],
    removals: Object.fromEntries(held.map(({ name, remove }) => [name, remove])),
  };
}
