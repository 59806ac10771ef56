import { SetupError } from '../../server/index.js';
import {
  fields,
  formOfFields,
  type Fields,
  type FieldsForm,
  type Section,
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

interface Removal {
  operation: string;
  /** The member of its input that names the row. */
  field: string;
}

export interface GeneratedForms {
  forms: OperationForm[];
  /** By held section, the operation that takes a row of it away. */
  removals: Record<string, Removal>;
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

/** Throws a `SetupError` if a section names operations of its own that do not fit it. */
function removalsOf(sections: Sections, operations: readonly ReadOperation[]) {
  const removalOf = ({ name: section, held }: Section): [string, Removal][] => {
    if (!held) return [];
    const own = held.operations;
    if (!own)
      return [[section, { operation: holdingOperationNames(section).remove, field: 'key' }]];
    const fieldIn = (operation: string) => {
      const found = operations.find(
        ({ name, on }) => name === operation && on === SUBJECTS[held.by],
      );
      const [field] =
        Object.entries(found?.fields ?? {}).find(
          ([, { kind, target }]) => kind === 'reference' && target === section,
        ) ?? [];
      if (field) return field;
      throw new SetupError(
        `The section "${section}" names the operation "${operation}": list one that is on a ${SUBJECTS[held.by]}, and has a field that refers to the section.`,
      );
    };
    fieldIn(own.add);
    return [[section, { operation: own.remove, field: fieldIn(own.remove) }]];
  };
  return Object.fromEntries(sections.all.flatMap(removalOf));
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
    held && !held.operations
      ? { name, label, on: SUBJECTS[held.by], ...holdingOperationNames(name) }
      : [],
  );
  const removals = removalsOf(sections, operations);
  const inMenus = operations.filter(({ name }) =>
    Object.values(removals).every(({ operation }) => operation !== name),
  );
  return {
    forms: [
      ...editors,
      ...held.map(({ name, label, on, add }) =>
        formOf(add, `Add ${label.toLowerCase()}`, on, { key: fields.reference(label, name) }),
      ),
      ...inMenus.map(({ name, label, on, fields }) => formOf(name, label, on, fields)),
    ],
    removals,
  };
}
