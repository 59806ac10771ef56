import { LogOut } from 'react-feather';
import { Link, NavLink } from 'react-router-dom';
import { Button, pageUrl, ROOT, useSession } from '../screens/index.js';

export function Sidebar() {
  const { navigation, user } = useSession();
  return (
    <nav className="sidebar no-print" aria-label="Main">
      <Link className="brand" to={ROOT}>
        Musterbook
      </Link>
      <div className="sidebar-links">
        <NavLink to={ROOT} end>
          Home
        </NavLink>
        {navigation.map(({ group, entries }) => (
          <details key={group} open>
            <summary>{group}</summary>
            {entries.map(({ label, to }) => (
              <NavLink key={to} to={to}>
                {label}
              </NavLink>
            ))}
          </details>
        ))}
      </div>
      <form className="sidebar-user" method="post" action={`${ROOT}/logout`}>
        <Link to={pageUrl('account')} title="Your account">
          <strong>{user.name}</strong>
          <span>{user.role}</span>
        </Link>
        <Button type="submit" variant="quiet" small icon={LogOut}>
          Sign out
        </Button>
      </form>
    </nav>
  );
}
