import { ArrowLeft, Eye } from 'react-feather';
import { Navigate, useLocation } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import { hasStatusIn, OPEN } from '../../statuses.js';
import { addressOfReview } from './reading-place.js';
import { useRelease } from './use-release.js';
import '../releases.css';

/** Says on every page that it shows the rulebook as a release would leave it. */
export function ViewingBar() {
  const viewing = ui.useViewing();
  const { pathname } = useLocation();
  const { data: release, error } = useRelease(viewing ?? undefined);
  if (viewing === null) return null;
  // A release's own page is where it is acted on, so arriving there ends the view.
  if (pathname.startsWith(ui.listUrl('releases'))) {
    return <Navigate replace to={pathname} state={ui.LEAVES_VIEW} />;
  }
  return (
    <section className="draft-bar viewing" aria-label="Read-only view">
      <Eye size={15} aria-hidden />
      <p>
        {error?.message}
        {release &&
          (hasStatusIn(OPEN, release) ? (
            <>
              Read-only: the rulebook as <strong>{release.name}</strong> would leave it. Rosters are
              shown as they are now.
            </>
          ) : (
            <>
              <strong>{release.name}</strong> is {release.status}, so this is the live rulebook.
            </>
          ))}
      </p>
      <ui.ButtonLink
        small
        icon={ArrowLeft}
        to={error ? ui.listUrl('releases') : addressOfReview(Number(viewing))}
        state={ui.LEAVES_VIEW}
      >
        Back to the review
      </ui.ButtonLink>
    </section>
  );
}
