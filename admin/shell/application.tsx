import { useEffect, useRef, useState } from 'react';
import { Menu } from 'react-feather';
import { Link, Route, Routes, useLocation, useParams } from 'react-router-dom';
import { ENROL, ROOT } from '../addresses.js';
import { signInUrl } from '../screens/api.js';
import { FreshCounts } from '../screens/counts.js';
import {
  Button,
  Loaded,
  PageHeader,
  PluginScreen,
  Slot,
  useLoad,
  useSession,
  type SessionView,
} from '../screens/index.js';
import { Toast, Toasts } from '../screens/toast.js';
import { Questions } from '../screens/questions.js';
import { SessionContext } from '../screens/session.js';
import { RequiredEnrolment } from './administration/required-enrolment.js';
import { useViewInAddress, ViewingContext } from '../screens/viewing.js';
import { AdminJsState } from './adminjs-state.js';
import { NoSuchPage } from './no-such-page.js';
import { PageTabs } from './page-tabs.js';
import { ResourcePages } from './resource/resource-pages.js';
import { Sidebar } from './sidebar.js';

/** Takes the place of AdminJS's `Application`, inside its store, theme and router. */
export function Application() {
  return useLocation().pathname === ENROL ? <RequiredEnrolment /> : <SignedIn />;
}

function SignedIn() {
  const viewing = useViewInAddress();
  // A view has a session of its own, and nothing that was loaded outside it may stay on show.
  return (
    <ViewingContext.Provider key={viewing} value={viewing}>
      <Session />
    </ViewingContext.Provider>
  );
}

function Session() {
  const session = useLoad<SessionView>('/session');
  const signedOut = session.error?.status === 401 && !session.data;
  useEffect(() => {
    if (signedOut) location.assign(signInUrl());
  }, [signedOut]);

  if (!session.data) return <Loaded load={session}>{() => null}</Loaded>;
  return (
    <SessionContext.Provider value={session.data}>
      <Toasts>
        <AdminJsState>
          <FreshCounts>
            <Questions>
              <Frame />
            </Questions>
          </FreshCounts>
        </AdminJsState>
      </Toasts>
    </SessionContext.Provider>
  );
}

function Frame() {
  const { pathname } = useLocation();
  const [menuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    setMenuOpen(false);
    window.scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) {
      main.current?.focus({ preventScroll: true });
    }
  }, [pathname]);

  return (
    <div
      className={menuOpen ? 'frame menu-open' : 'frame'}
      onKeyDown={({ key }) => key === 'Escape' && setMenuOpen(false)}
    >
      <header className="top-bar no-print">
        <a className="skip-link button" href="#main">
          Skip to the page
        </a>
        <span className="menu-button">
          <Link className="brand" to={ROOT} aria-label="Musterbook" />
          <Button icon={Menu} aria-expanded={menuOpen} onClick={() => setMenuOpen(!menuOpen)}>
            Menu
          </Button>
        </span>
        <Slot name="top" />
        <Toast />
      </header>
      <Sidebar />
      <main id="main" ref={main} tabIndex={-1} onClick={() => setMenuOpen(false)}>
        <div className="banners no-print">
          <Slot name="banner" />
        </div>
        <div className="page stack">
          <PageTabs />
          <Routes>
            <Route path={ROOT} element={<Home />} />
            <Route path={`${ROOT}/pages/:name/*`} element={<PluginPage />} />
            <Route path={`${ROOT}/resources/:resource/*`} element={<ResourcePages />} />
            <Route path="*" element={<NoSuchPage />} />
          </Routes>
        </div>
      </main>
    </div>
  );
}

function Home() {
  return (
    <>
      <PageHeader title="Home" />
      <div className="panels">
        <Slot name="home" />
      </div>
    </>
  );
}

function PluginPage() {
  const { name, '*': rest = '' } = useParams();
  const page = useSession().pages.find((candidate) => candidate.name === name);
  if (!page) return <NoSuchPage />;
  const below = rest.split('/').filter(Boolean);
  return <PluginScreen key={name} screen={page.screen} props={{ below }} />;
}
