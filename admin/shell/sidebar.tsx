import { useEffect, useRef } from 'react';
import { LogOut } from 'react-feather';
import { Link, NavLink, useLocation } from 'react-router-dom';
import { Button, Count, pageUrl, LOGOUT, ROOT, useSession, useViewing } from '../screens/index.js';

export function Sidebar() {
  const { navigation, user } = useSession();
  const { pathname } = useLocation();
  const isOpen = ({ to }: { to: string }) => `${pathname}/`.startsWith(`${to}/`);
  const links = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Not `scrollIntoView`, which also moves the place that the Tab key starts from.
    const active = links.current?.querySelector<HTMLElement>('.active');
    if (!links.current || !active) return;
    const { scrollTop, clientHeight } = links.current;
    const hidden = active.offsetTop < scrollTop || active.offsetTop > scrollTop + clientHeight;
    if (hidden) links.current.scrollTop = active.offsetTop - clientHeight / 2;
  }, [pathname]);

  return (
    <nav className="sidebar no-print" aria-label="Main">
      <Link className="brand" to={ROOT}>
        Musterbook
      </Link>
      <div className="sidebar-links" ref={links}>
        <NavLink to={ROOT} end>
          Home
        </NavLink>
        {navigation.map(({ group, entries }) => (
          <details key={group} open>
            <summary>{group}</summary>
            {entries.map(({ label, to, tabs }) => (
              <NavLink
                key={to}
                to={to}
                className={({ isActive }) => (isActive || tabs?.some(isOpen) ? 'active' : '')}
                aria-describedby={`count:${to}`}
              >
                {label}
                <Count of={to} id={`count:${to}`} />
              </NavLink>
            ))}
          </details>
        ))}
      </div>
      <form className="sidebar-user" method="post" action={LOGOUT}>
        <Link to={pageUrl('account')} title="Your account">
          <strong>{user.name}</strong>
          <span>{useViewing() === null ? user.role : 'read-only'}</span>
        </Link>
        <Button type="submit" variant="quiet" small icon={LogOut}>
          Sign out
        </Button>
      </form>
    </nav>
  );
}
