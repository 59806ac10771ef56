import { Badge, Slot, type Choice } from '../../../admin/screens/index.js';

/** `model` is the name of a model that has a machine, such as `Fighter`. */
export function StatusBadge({ model, status }: { model: string; status: string }) {
  return <Slot name={`status.${model}`} status={status} />;
}

export function StatusChoice({ choices, status }: { choices: Choice[]; status: string }) {
  const choice = choices.find(({ value }) => value === status);
  return choice && <ChoiceBadge choice={choice} />;
}

export function ChoiceBadge({ choice }: { choice: Choice }) {
  return <Badge tone={choice.tone}>{choice.label}</Badge>;
}
