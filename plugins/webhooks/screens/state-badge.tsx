import { Badge } from '../../../cli/entries/admin-screens.js';
import type { Webhook } from '../schemas.js';

export function StateBadge({ webhook: { paused, failing } }: { webhook: Webhook }) {
  if (paused) return <Badge tone="warning">Paused</Badge>;
  return failing ? <Badge tone="danger">Failing</Badge> : <Badge tone="success">Active</Badge>;
}
