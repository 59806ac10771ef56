import { useState } from 'react';
import { Edit3, Zap } from 'react-feather';
import { Link, useLocation } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import type { CurrentDraftView, OpenRelease } from '../../routes/current-draft.js';
import { hasStatusIn, releaseUrl, SUBMITTED } from '../../statuses.js';
import { useNews } from '../release/use-release.js';
import { ReleaseLinks } from './pending.js';
import '../releases.css';

const { Button, ButtonLink, counted } = ui;

/** Says on every page where the user's saves go. */
export function DraftBar() {
  // The bar stays across pages, so load again on each: someone may have edited or published the
  // draft.
  const { pathname, key: visit } = useLocation();
  const query = { visit, ...useNews() };
  const currentDraft = ui.useLoad<CurrentDraftView>('/draft', { query }).data;
  const open = ui.useLoad<OpenRelease[]>('/open-releases', { query }).data ?? [];
  const [isSwitching, setSwitching] = useState(false);
  const isAdmin = ui.useHasRole('admin');
  if (!currentDraft) return <div className="draft-bar" />;

  const { live, release } = currentDraft;
  const others = open.filter(({ id, mine }) => mine && id !== release?.id);
  const returned = others.find(({ status }) => status === 'changes_requested');
  const bases = open.filter(({ isBase }) => isBase);
  const waiting = others.filter((one) => hasStatusIn(SUBMITTED, one) && !one.isBase);
  const Icon = live ? Zap : Edit3;
  return (
    <section className={release ? 'draft-bar open' : 'draft-bar'} aria-label="Your draft">
      <Icon size={15} aria-hidden />
      <p>
        <SaveDestination currentDraft={currentDraft} hasSubmitted={waiting.length > 0} />
        {bases.length > 0 && (
          <>
            {' '}
            It builds on <ReleaseLinks releases={bases} />.
          </>
        )}
        {waiting.length > 0 && (
          <>
            {' '}
            <ReleaseLinks releases={waiting} /> {waiting.length > 1 ? 'are' : 'is'} with the
            moderators.
          </>
        )}
        {returned && (
          <strong>
            {' '}
            Changes are requested in <Link to={releaseUrl(returned.id)}>{returned.name}</Link>.
          </strong>
        )}
      </p>
      {(isAdmin || open.length > 0) && (
        <Button small variant="quiet" onClick={() => setSwitching(true)}>
          {live ? 'Work in a draft' : 'Switch'}
        </Button>
      )}
      {release && pathname !== releaseUrl(release.id) && (
        <ButtonLink small to={releaseUrl(release.id)}>
          Preview and submit
        </ButtonLink>
      )}
      {isSwitching && (
        <SwitchDraftDialog
          currentDraft={currentDraft}
          open={open}
          onClose={() => setSwitching(false)}
        />
      )}
    </section>
  );
}

function SaveDestination(props: { currentDraft: CurrentDraftView; hasSubmitted: boolean }) {
  const { live, release } = props.currentDraft;
  if (live) return 'Your saves go straight to live.';
  if (!release) {
    return props.hasSubmitted
      ? 'You see the rulebook with what you submitted.'
      : 'Your next change to the rulebook opens a draft.';
  }
  return (
    <>
      Drafting <strong>{release.name}</strong> · {counted(release.changeCount, 'change')}
      {release.status === 'changes_requested' && ' · a moderator asks for changes'}
      {hasStatusIn(SUBMITTED, release) && ' · a save here sends it back for a new review'}.
    </>
  );
}

function SwitchDraftDialog(props: {
  currentDraft: CurrentDraftView;
  open: OpenRelease[];
  onClose: () => void;
}) {
  const { currentDraft, open, onClose } = props;
  const [choice, choose] = useState(String(currentDraft.release?.id ?? 'new'));
  const submission = ui.useSubmit();
  const choices = [
    { value: 'new', label: 'A new draft' },
    ...open.map(({ id, name, changeCount, status }) => ({
      value: String(id),
      label: `${name} (${status.replace('_', ' ')}, ${counted(changeCount, 'change')})`,
    })),
    ...(ui.useHasRole('admin') ? [{ value: 'live', label: 'Straight to live' }] : []),
  ];
  const request: ui.ApiRequest =
    choice === 'live'
      ? { method: 'DELETE', path: '/draft' }
      : { method: 'PUT', path: '/draft', body: { release: Number(choice) || null } };
  return (
    <ui.FormDialog
      title="Where your saves go"
      submitLabel="Switch"
      onSubmit={() => submission.send(request, onClose)}
      {...{ submission, onClose }}
    >
      <ui.SelectField
        label="Save to"
        hint="You see the rulebook as that draft would leave it. Rosters see nothing of it until it is published."
        value={choice}
        onChange={choose}
        choices={choices}
      />
    </ui.FormDialog>
  );
}
