import { NavLink, useLocation } from 'react-router-dom';
import { useSession } from '../screens/index.js';

/** Leads between the pages that share one entry of the sidebar. */
export function PageTabs() {
  const { pathname } = useLocation();
  const entry = useSession()
    .navigation.flatMap(({ entries }) => entries)
    .find(({ tabs }) => tabs?.some(({ to }) => to === pathname));
  if (!entry) return null;
  return (
    <nav className="page-tabs no-print" aria-label={`More of ${entry.label}`}>
      {entry.tabs?.map(({ tab, to }) => (
        <NavLink key={to} to={to} end>
          {tab}
        </NavLink>
      ))}
    </nav>
  );
}
