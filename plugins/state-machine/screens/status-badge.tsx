import { Badge, Slot, type Choice } from '../../../admin/screens/index.js';

/** `model` names a machine, here and in the other screens: `Fighter`, or `Bounty.payment`. */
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
