import { Bell } from 'react-feather';
import { Link } from 'react-router-dom';
import * as ui from '../../../admin/screens/index.js';
import type { Notification, NotificationKind } from '../notifications/stored-notifications.js';
import { NOTIFICATIONS_URL, releaseUrl } from '../statuses.js';
import './notifications.css';

const ROUTE = '/release-notifications';

/** What stands before the release's name. */
const WORDS: Record<NotificationKind, (actor: string) => string> = {
  submitted: (actor) => `${actor} submitted`,
  commented: (actor) => `${actor} commented on`,
  changes_requested: (actor) => `${actor} requested changes in`,
  approved: (actor) => `${actor} approved`,
  scheduled: (actor) => `${actor} scheduled`,
  reopened: (actor) => `${actor} took back the approved release`,
  published: (actor) => `${actor} published`,
  discarded: (actor) => `${actor} discarded`,
  failed: () => 'The schedule could not publish',
};

type Listed = ui.Sent<Notification>;

export function NotificationBell() {
  const unread = ui.useCount(NOTIFICATIONS_URL);
  const label = unread > 0 ? `Notifications, ${unread} unread` : 'Notifications';
  return (
    <Link className="button quiet bell" to={NOTIFICATIONS_URL} aria-label={label} title={label}>
      <Bell size={18} aria-hidden />
      <ui.Count of={NOTIFICATIONS_URL} />
    </Link>
  );
}

function useMark() {
  const { send, error } = ui.useSubmit();
  const mark = (which: readonly Listed[], unread: boolean) =>
    send({ method: 'PATCH', path: ROUTE, body: { ids: which.map(({ id }) => id), unread } });
  return { mark, error };
}

export function NotificationsPage() {
  // The count is kept fresh, so the list loads again whenever that changes.
  const load = ui.useLoad<Listed[]>(ROUTE, { query: { unread: ui.useCount(NOTIFICATIONS_URL) } });
  const { mark, error } = useMark();
  const unread = load.data?.filter((one) => one.unread) ?? [];
  return (
    <>
      <ui.PageHeader title="Notifications">
        {unread.length > 0 && (
          <ui.Button onClick={() => mark(unread, false)}>Mark all as read</ui.Button>
        )}
      </ui.PageHeader>
      <ui.ErrorNotice error={error} />
      <ui.Card flush>
        <ui.Loaded load={load}>
          {(all) =>
            all.length === 0 ? (
              <ui.EmptyState title="No news yet">
                You are told here when a release needs you, or when someone acts on one of yours.
              </ui.EmptyState>
            ) : (
              <ul className="news">
                {all.map((one) => (
                  <Line key={one.id} notification={one} />
                ))}
              </ul>
            )
          }
        </ui.Loaded>
      </ui.Card>
    </>
  );
}

function Line({ notification }: { notification: Listed }) {
  const { kind, actorName, releaseId, releaseName, commentId, excerpt, at, unread } = notification;
  const { mark, error } = useMark();
  const address = releaseUrl(releaseId) + (commentId ? `#comment-${commentId}` : '');
  return (
    <li className={unread ? 'unread' : undefined}>
      <Link to={address} onClick={() => unread && mark([notification], false)}>
        <span>
          {WORDS[kind](actorName)} <strong>{releaseName}</strong>
        </span>
        {excerpt && <q>{excerpt}</q>}
        <span className="muted small">
          <ui.LocalTime value={at} />
        </span>
      </Link>
      <ui.Button small variant="quiet" onClick={() => mark([notification], !unread)}>
        {unread ? 'Mark as read' : 'Mark as unread'}
      </ui.Button>
      <ui.ErrorNotice error={error} />
    </li>
  );
}
