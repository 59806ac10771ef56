import { useState, type ReactNode } from 'react';
import { Lock } from 'react-feather';
import { Button } from '../../../admin/screens/index.js';
import { TransitionDialog, useOffers } from './transition-dialog.js';

interface Props {
  model: string;
  id: string | number;
  small?: boolean;
}

interface ButtonOptions {
  variant?: 'primary' | 'quiet';
  /** Sent besides what is typed. */
  metadata?: object;
  /** Takes the place of the usual dialog, unless the transition is blocked. */
  dialog?: (props: { description?: string; onClose: () => void }) => ReactNode;
}

interface ButtonsProps extends Props {
  /** By transition. */
  options?: Record<string, ButtonOptions>;
}

/** A button for each transition open to this user. A blocked one opens to say why. */
export function TransitionButtons({ model, id, small, options }: ButtonsProps) {
  const offers = useOffers(model, [id]).data?.offers ?? [];
  const [target, setTarget] = useState<string>();
  const onClose = () => setTarget(undefined);
  const offer = offers.find((candidate) => candidate.target === target);
  const ownDialog = offer?.stuck.length === 0 && options?.[offer.target]?.dialog;
  return (
    <>
      {offers.map(({ target, label, description, stuck: [stuck] }) => (
        <Button
          key={target}
          small={small}
          variant={stuck ? undefined : options?.[target]?.variant}
          icon={stuck ? Lock : undefined}
          title={stuck?.reasons.join(' ') ?? description}
          onClick={() => setTarget(target)}
        >
          {label}
        </Button>
      ))}
      {ownDialog && ownDialog({ description: offer.description, onClose })}
      {target && !ownDialog && (
        <TransitionDialog
          {...{ model, target }}
          ids={[id]}
          metadata={options?.[target]?.metadata}
          onClose={onClose}
        />
      )}
    </>
  );
}

/** For a page with many records: one button each, which loads nothing until it is pressed. */
export function ChangeStatusButton({ model, id, small }: Props) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button small={small} onClick={() => setOpen(true)}>
        Change status
      </Button>
      {isOpen && <TransitionDialog model={model} ids={[id]} onClose={() => setOpen(false)} />}
    </>
  );
}
