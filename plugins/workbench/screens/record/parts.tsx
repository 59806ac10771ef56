import { useState } from 'react';
import { Copy, Grid } from 'react-feather';
import { Button, ButtonLink, type RecordProps } from '../../../../admin/screens/index.js';
import { matrixUrl } from '../addresses.js';
import { CopyList } from '../bulk/copies.js';
import { Inheritance } from './inheritance.js';
import { PartTable } from './part-table.js';

function MatrixLink({ house }: { house: string | null }) {
  return (
    <ButtonLink small icon={Grid} to={matrixUrl(house)}>
      Price matrix
    </ButtonLink>
  );
}

export function HouseParts({ record }: RecordProps) {
  return (
    <PartTable
      title="Fighter types"
      section="fighterTypes"
      owner={{ house: record.id }}
      columns={['name', 'category', 'baseCost']}
      fields={['name', 'category', 'baseCost', 'stats', 'traits']}
      addLabel="Add a fighter type"
      whenEmpty="Add its fighter types, then price their lists in the matrix."
      buttons={<MatrixLink house={record.id} />}
    />
  );
}

export function EquipmentParts({ record }: RecordProps) {
  const owner = { equipment: record.id };
  const isLadder = record.params.upgradeMode === 'single';
  return (
    <>
      <PartTable
        title="Profiles"
        section="weaponProfiles"
        owner={owner}
        columns={['name', 'stats', 'traits', 'cost']}
        fields={['name', 'cost', 'stats', 'traits', 'rarity']}
        next={(rows) => (rows.length === 0 ? { cost: 0 } : {})}
        addLabel="Add a profile"
        whenEmpty="A weapon has a standard profile, and any others that can be bought for it."
      />
      <PartTable
        title={isLadder ? 'Upgrade ladder' : 'Upgrades'}
        section="upgrades"
        owner={owner}
        columns={['name', 'position', 'cost', ...(isLadder ? ['ladderTotal'] : [])]}
        fields={['name', 'cost', 'position']}
        next={(rows) => ({ position: Number(rows.at(-1)?.position ?? 0) + 1 })}
        addLabel="Add an upgrade"
        whenEmpty={
          isLadder
            ? 'Each rung is paid for together with those below it.'
            : 'Each is bought by itself.'
        }
      />
      <PartTable
        title="On shared lists"
        section="sharedListEntries"
        owner={owner}
        columns={['list', 'weaponProfile', 'cost']}
        fields={['list', 'weaponProfile', 'cost']}
        addLabel="Add to a list"
        whenEmpty="It is on no shared list."
      />
      <PartTable
        title="Included items"
        section="equipmentLinks"
        owner={owner}
        columns={['linkedEquipment']}
        fields={['linkedEquipment']}
        addLabel="Add an included item"
        whenEmpty="Nothing comes free with it."
      />
      <PartTable
        title="Beast or vehicle"
        section="equipmentFighters"
        owner={owner}
        columns={['fighterType']}
        fields={['fighterType']}
        onlyOne
        addLabel="Add a beast or vehicle"
        whenEmpty="It brings no beast or vehicle."
      />
    </>
  );
}

export function FighterTypeParts({ record }: RecordProps) {
  const [copying, setCopying] = useState(false);
  const owner = { fighterType: record.id };
  const overriding = (...fields: string[]) => ({
    owner,
    columns: [...fields, 'cost', 'usualCost'],
    fields: [...fields, 'cost'],
  });
  const inherits = (record.params.lists as string[]).length > 0;
  const otherwise = inherits ? 'It has none of its own.' : 'It pays catalogue prices.';
  const defaults = ['equipment', 'weaponProfiles', 'accessories'];
  return (
    <>
      <PartTable
        title="Default equipment"
        section="defaultAssignments"
        owner={owner}
        columns={defaults}
        fields={defaults}
        addLabel="Add default equipment"
        whenEmpty="It is hired with nothing."
      />
      <PartTable
        title="Equipment list"
        section="equipmentListItems"
        {...overriding('equipment', 'weaponProfile')}
        addLabel="Add an item"
        whenEmpty={inherits ? otherwise : 'Nothing is on its list yet.'}
        buttons={
          <>
            <MatrixLink house={record.params.house as string | null} />
            <Button small icon={Copy} onClick={() => setCopying(true)}>
              Copy list to…
            </Button>
          </>
        }
      />
      {inherits && <Inheritance fighterType={record.id} />}
      <PartTable
        title="Accessory list prices"
        section="equipmentListAccessories"
        {...overriding('accessory')}
        addLabel="Add an accessory price"
        whenEmpty={otherwise}
      />
      <PartTable
        title="Upgrade list prices"
        section="equipmentListUpgrades"
        {...overriding('upgrade')}
        addLabel="Add an upgrade price"
        whenEmpty={otherwise}
      />
      <PartTable
        title="House prices"
        section="houseOverrides"
        {...overriding('house')}
        addLabel="Add a house price"
        whenEmpty="Every house pays its base cost."
      />
      {copying && <CopyList record={record} onClose={() => setCopying(false)} />}
    </>
  );
}
