import { useEffect, useState } from 'react';
import { Check } from 'react-feather';
import { useLocation } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import type { Comment } from '../../review/comments.js';
import type { ReleaseDetail } from '../../routes/releases.js';

type About = NonNullable<Comment['change']>;
type Row = Pick<About, 'section' | 'key'>;

export const isAbout =
  ({ section, key }: Row) =>
  ({ change }: Comment) =>
    change?.section === section && change.key === key;

const useMayComment = () => ui.useHasRole('curator', 'moderator');

interface Props {
  release: ReleaseDetail;
  comments: readonly Comment[];
  /** Opens the change that a comment is about. Left out where that is open already. */
  onOpen?: (change: About) => void;
}

/** What stands above it is still loading, so it is followed until the user takes over. */
function holdInView(id: string): () => void {
  const growth = new ResizeObserver(() =>
    document.getElementById(id)?.scrollIntoView({ block: 'center' }),
  );
  const listening = new AbortController();
  function release() {
    growth.disconnect();
    listening.abort();
  }
  growth.observe(document.getElementById('main') ?? document.body);
  for (const act of ['pointerdown', 'keydown', 'wheel']) {
    window.addEventListener(act, release, { capture: true, signal: listening.signal });
  }
  return release;
}

export function Comments(props: Props) {
  const { release, comments } = props;
  const { hash } = useLocation();
  const isLinked = comments.some(({ id }) => hash === `#comment-${id}`);
  useEffect(() => (isLinked ? holdInView(hash.slice(1)) : undefined), [hash, isLinked]);

  if (!useMayComment() && comments.length === 0) return <div />;
  return (
    <div id="comments">
      <ui.Card title="Comments">
        <CommentList {...props} />
        <CommentForm release={release} />
      </ui.Card>
    </div>
  );
}

/** Says at the top of the page that comments wait at the bottom. */
export function OpenComments({ comments }: Pick<Props, 'comments'>) {
  const open = comments.filter(({ resolved }) => !resolved).length;
  if (open === 0) return null;
  const read = () => document.getElementById('comments')?.scrollIntoView({ block: 'center' });
  return (
    <ui.Notice
      buttons={
        <ui.Button small onClick={read}>
          Go to the comments
        </ui.Button>
      }
    >
      {ui.counted(open, 'comment is', 'comments are')} not resolved.
    </ui.Notice>
  );
}

export function CommentList({ release, comments, onOpen }: Props) {
  const mayResolve = useMayComment();
  const { send, error } = ui.useSubmit();
  const toggle = ({ id, resolved }: Comment) =>
    send({
      method: 'PATCH',
      path: `/releases/${release.id}/comments/${id}`,
      body: { resolved: !resolved },
    });
  if (comments.length === 0) return null;
  return (
    <>
      <ui.ErrorNotice error={error} />
      <ul className="comments" aria-label="Comments">
        {comments.map((comment) => {
          const { id, author, createdAt, change, text, resolved, resolvedBy } = comment;
          return (
            <li
              key={id}
              id={onOpen && `comment-${id}`}
              className={resolved ? 'resolved' : undefined}
            >
              <p className="small">
                <strong>{author}</strong>
                {change && onOpen && (
                  <>
                    {' on '}
                    <button type="button" onClick={() => onOpen(change)}>
                      {change.title}
                    </button>
                  </>
                )}
                <span className="muted">
                  {' · '}
                  <ui.LocalTime value={createdAt} />
                  {resolved && ` · resolved by ${resolvedBy}`}
                </span>
              </p>
              {mayResolve && (
                <ui.Button
                  small
                  variant="quiet"
                  icon={resolved ? undefined : Check}
                  onClick={() => toggle(comment)}
                >
                  {resolved ? 'Reopen' : 'Resolve'}
                </ui.Button>
              )}
              <p className="long-text">{text}</p>
            </li>
          );
        })}
      </ul>
    </>
  );
}

export function CommentForm(props: { release: ReleaseDetail; change?: Row; autoFocus?: boolean }) {
  const { release, change, autoFocus } = props;
  const [text, setText] = useState('');
  const submission = ui.useSubmit();
  const post = () =>
    submission.send({ path: `/releases/${release.id}/comments`, body: { text, change } }, () =>
      setText(''),
    );
  if (!useMayComment()) return null;
  return (
    <div className="no-print">
      <ui.Form submission={submission} onSubmit={post}>
        <ui.TextField
          name="text"
          label={change ? 'Comment on this change' : 'Comment on the release'}
          rows={2}
          value={text}
          onChange={setText}
          autoFocus={autoFocus}
        />
        <div className="row spread">
          <span className="muted small">Commenting does not change the release.</span>
          <ui.Button type="submit" busy={submission.busy}>
            Add comment
          </ui.Button>
        </div>
      </ui.Form>
    </div>
  );
}
