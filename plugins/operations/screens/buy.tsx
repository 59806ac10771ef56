import { ManyPicker, Picker, useFields, type ValueProps } from '../../../admin/screens/index.js';
import type { FighterNode } from '../../rosters/index.js';
import type { ShopOffer, PartOffers } from '../offers/schemas.js';
import type { DialogProps } from './commands.js';
import { BuyPicker, choiceOf, useEquipmentOffer } from './offers.js';
import { OperationDialog } from './operation-dialog.js';
import { NO_PRICE, priced, PriceField } from './payment-fields.js';

type PartsProps = ValueProps<string[]> & { offers: readonly ShopOffer[] };

const NO_PARTS: Record<'weaponProfiles' | 'accessories' | 'upgrades', string[]> = {
  weaponProfiles: [],
  accessories: [],
  upgrades: [],
};

function PartsField({ offers, ...field }: PartsProps) {
  if (offers.length === 0) return null;
  return <ManyPicker {...field} placeholder="None" choices={offers.map((one) => choiceOf(one))} />;
}

export function UpgradesField(props: Omit<ValueProps<string[]>, 'label'> & { of: PartOffers }) {
  const { of: equipment, ...field } = props;
  const { upgrades, upgradeMode } = equipment;
  if (upgradeMode === 'multi' || upgrades.length === 0) {
    return <PartsField {...field} label="Upgrades" offers={upgrades} />;
  }
  return (
    <Picker
      name={field.name}
      label="Upgrade"
      hint="Each includes those before it."
      placeholder="None"
      choices={upgrades.map((one) => choiceOf(one))}
      value={field.value.at(-1) ?? null}
      onChange={(key) => field.onChange(key ? [key] : [])}
    />
  );
}

export function Buy(props: DialogProps & { fighter: Pick<FighterNode, 'key' | 'name'> }) {
  const { roster, fighter } = props;
  const { values, setValues, field } = useFields({
    equipment: null as string | null,
    ...NO_PARTS,
    ...NO_PRICE,
  });
  const { data: offer } = useEquipmentOffer(roster.key, fighter.key, values.equipment);
  return (
    <OperationDialog
      {...props}
      title={`Buy for ${fighter.name}`}
      submitLabel="Buy"
      needs={[values.equipment]}
      operation={{ operation: 'buy', fighter: fighter.key, ...priced(values) }}
    >
      <BuyPicker
        {...field('equipment')}
        label="Equipment"
        hint={offer && `${offer.why}.`}
        roster={roster}
        fighter={fighter.key}
        onChange={(equipment) => setValues({ ...values, ...NO_PARTS, equipment })}
      />
      {offer && (
        <>
          <PartsField
            {...field('weaponProfiles')}
            label="Weapon profiles"
            offers={offer.weaponProfiles}
          />
          <PartsField {...field('accessories')} label="Accessories" offers={offer.accessories} />
          <UpgradesField {...field('upgrades')} of={offer} />
        </>
      )}
      <PriceField {...field('price')} roster={roster} />
    </OperationDialog>
  );
}
