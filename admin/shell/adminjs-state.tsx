import { useCurrentAdmin, type ReduxState, type ResourceJSON } from 'adminjs';
import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import { useDispatch, useSelector } from 'react-redux';
import { currentAdminOf } from '../current-admin.js';
import { ROOT, useLoad, useNotifyAnswer, useSession } from '../screens/index.js';
import { AdminJsTheme } from './adminjs-theme.js';

/** Fills AdminJS's store, which its hooks and components read, and shows the notices put there. */
export function AdminJsState({ children }: { children: ReactNode }) {
  const { user, csrfToken, hasAdminJsComponents } = useSession();
  const dispatch = useDispatch();
  const [currentAdmin, setCurrentAdmin] = useCurrentAdmin();
  useLayoutEffect(
    () => void setCurrentAdmin(currentAdminOf(user)),
    [user.id, user.name, user.role],
  );

  // `ApiClient` copies this cookie into a header, and the server reads only the header.
  useLayoutEffect(() => {
    document.cookie = `XSRF-TOKEN=${csrfToken}; Path=${ROOT}; SameSite=Strict`;
  }, [csrfToken]);

  const { data } = useLoad<ResourceJSON[]>(hasAdminJsComponents ? '/session/resources' : null);
  useEffect(() => {
    if (data) dispatch({ type: 'RESOURCES_INITIALIZE', data });
  }, [data]);

  const notices = useSelector((state: ReduxState) => state.notices);
  const notify = useNotifyAnswer();
  useEffect(() => {
    for (const notice of notices) {
      notify({ notice });
      dispatch({ type: 'DROP_NOTICE', data: { noticeId: notice.id } });
    }
  }, [notices]);

  return currentAdmin && <AdminJsTheme>{children}</AdminJsTheme>;
}
