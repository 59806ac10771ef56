import { Navigate } from 'react-router-dom';
import { Badge, Notice, type PropertyProps } from '../../../admin/screens/index.js';
import type { RecordProps } from '../../../admin/screens/index.js';
import type { Totals } from '../../rosters/index.js';
import type { ListedFighter } from '../list-fighters.js';
import { rosterUrl } from './addresses.js';
import { Amount } from './amount.js';

type Params = Totals & { dirty: boolean; failure: string | null };

export function AmountCell({ record, property }: PropertyProps<Record<string, number>>) {
  return <Amount of={record.params[property.name] ?? 0} />;
}

export function WealthCell({ record: { params } }: PropertyProps<Params>) {
  return <Amount of={params.rating + params.stash + params.credits} />;
}

export function RepricingBadge({ record: { params } }: RecordProps<Params>) {
  if (!params.dirty) return null;
  if (params.failure) return <Badge tone="danger">Cannot be repriced</Badge>;
  return <Badge tone="warning">Being repriced</Badge>;
}

export function FailureBanner({ record: { params } }: RecordProps<Params>) {
  if (!params.dirty || !params.failure) return null;
  return (
    <Notice
      tone="danger"
      title="This roster could not be repriced. It is tried again every minute."
    >
      {params.failure}
    </Notice>
  );
}

/** A fighter has no page of its own. */
export function ToFighterInRoster({ record: { params } }: RecordProps<ListedFighter>) {
  return <Navigate replace to={rosterUrl(params.roster, params.key)} />;
}
