import { Loaded, NumberField, Picker, useFields } from '../../../admin/screens/index.js';
import type { TypedNumber } from '../../../admin/screens/index.js';
import type { LineSlotProps } from '../../support/screens/index.js';
import type { AssignmentNode } from '../../rosters/index.js';
import { UpgradesField } from './buy.js';
import type { DialogProps } from './commands.js';
import { canHold, isRefundable } from './fighter-commands.js';
import { choiceOf, usePartOffers } from './offers.js';
import { OperationDialog } from './operation-dialog.js';
import { NO_PRICE, priced, PriceField, RefundField } from './payment-fields.js';

export type HeldSubject = LineSlotProps & { assignment: AssignmentNode };

type Props = HeldSubject & DialogProps;

const NEW_STASH = { key: 'stash', name: 'Stash' };

const PARTS = {
  weaponProfiles: { label: 'Weapon profile', name: 'weaponProfile' },
  accessories: { label: 'Accessory', name: 'accessory' },
};

export function AddPart({ section, ...props }: Props & { section: keyof typeof PARTS }) {
  const { roster, assignment, line } = props;
  const { values, field } = useFields({ part: null as string | null, ...NO_PRICE });
  const { data } = usePartOffers(roster.key, assignment.key);
  const choices = (data?.[section] ?? [])
    .filter(({ key }) => !assignment[section].includes(key))
    .map((offer) => choiceOf(offer));
  const { part, price } = priced(values);
  const common = { assignment: assignment.key, price };
  return (
    <OperationDialog
      {...props}
      title={`Add to ${line.name}`}
      submitLabel="Add"
      needs={[part]}
      operation={
        section === 'accessories'
          ? { operation: 'addAccessory', accessory: part, ...common }
          : { operation: 'addProfile', weaponProfile: part, ...common }
      }
    >
      <Picker {...field('part')} {...PARTS[section]} choices={choices} />
      <PriceField {...field('price')} roster={roster} />
    </OperationDialog>
  );
}

export function SetUpgrades(props: Props) {
  const { roster, fighter, assignment, line } = props;
  const { values, field } = useFields({
    upgrades: assignment.upgrades,
    refund: false,
    ...NO_PRICE,
  });
  const offer = usePartOffers(roster.key, assignment.key);
  return (
    <OperationDialog
      {...props}
      title={`Upgrade ${line.name}`}
      submitLabel="Save"
      operation={{ operation: 'setUpgrades', assignment: assignment.key, ...priced(values) }}
    >
      <Loaded load={offer}>{(data) => <UpgradesField {...field('upgrades')} of={data} />}</Loaded>
      <PriceField {...field('price')} roster={roster} />
      {assignment.upgrades.length > 0 && isRefundable(roster, fighter) && (
        <RefundField {...field('refund')} roster={roster} />
      )}
    </OperationDialog>
  );
}

export function SetOverrides(props: Props) {
  const { key, costOverride, totalCostOverride } = props.assignment;
  const { values, field } = useFields<Record<'costOverride' | 'totalCostOverride', TypedNumber>>({
    costOverride,
    totalCostOverride,
  });
  return (
    <OperationDialog
      {...props}
      title={`Set the cost of ${props.line.name} by hand`}
      submitLabel="Save"
      operation={{ operation: 'setOverrides', assignment: key, ...values }}
    >
      <p>Empty a field to go back to the usual price. Nothing is paid.</p>
      <div className="fields">
        <NumberField {...field('costOverride')} label="Base cost" hint="Its parts are added." />
        <NumberField {...field('totalCostOverride')} label="Total" hint="Whatever its parts are." />
      </div>
    </OperationDialog>
  );
}

export function Move(props: Props) {
  const { roster, fighter, assignment, line } = props;
  const { values, field } = useFields({ to: null as string | null });
  // An operation makes the stash of a roster that has none.
  const lacksStash = !roster.members.some(({ isStash }) => isStash);
  const choices = [...roster.members.filter(canHold), ...(lacksStash ? [NEW_STASH] : [])]
    .filter(({ key }) => key !== fighter.key)
    .map(({ key, name }) => ({ value: key, label: name }));
  return (
    <OperationDialog
      {...props}
      title={`Move ${line.name}`}
      submitLabel="Move"
      needs={[values.to]}
      operation={{ operation: 'move', assignment: assignment.key, ...values }}
    >
      <Picker {...field('to')} label="To" hint="Nothing is paid." choices={choices} />
    </OperationDialog>
  );
}

export function Sell(props: Props) {
  const { values, field } = useFields(NO_PRICE);
  return (
    <OperationDialog
      {...props}
      title={`Sell ${props.line.name}`}
      submitLabel="Sell"
      needs={[values.price]}
      operation={{ operation: 'sell', assignment: props.assignment.key, ...values }}
    >
      <NumberField {...field('price')} label="Price" hint="What the roster receives for it." />
    </OperationDialog>
  );
}
