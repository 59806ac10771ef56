import { groupBy } from '../server/collections.js';
import type { Navigation } from './contract.js';
import type { NavigationEntry, SessionView } from './views.js';

/** A list or a page that the user may open. */
interface Listed {
  name: string;
  label: string;
  to: string;
  navigation?: Navigation;
}

/** The sidebar's groups, with one entry for all that is `under` the same thing. */
export function navigationOf(listed: readonly Listed[]): SessionView['navigation'] {
  const placed = listed
    .flatMap(({ navigation, name, label, to }) =>
      navigation ? { ...navigation, name, label, to } : [],
    )
    .sort((one, other) => one.order - other.order);
  type Placed = (typeof placed)[number];
  const ownerOf = ({ under }: Placed) => placed.find((one) => one.name === under && !one.under);

  function entryOf(owner: Placed): NavigationEntry {
    const parts = placed.filter((one) => ownerOf(one) === owner);
    const tabs = [owner, ...parts].map(({ label, tab = label, to }) => ({ label, tab, to }));
    return { label: owner.label, to: owner.to, ...(parts.length > 0 && { tabs }) };
  }

  const owners = placed.filter((one) => !ownerOf(one));
  return [...groupBy(owners, ({ group }) => group)].map(([group, members]) => ({
    group,
    entries: members.map(entryOf),
  }));
}
