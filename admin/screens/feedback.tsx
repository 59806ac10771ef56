import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import type { Tone, Warning } from '../views.js';
import { signInUrl, type ApiError } from './api.js';
import type { Load } from './use-load.js';

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  buttons?: ReactNode;
  children?: ReactNode;
}

/** A message that stays on the page. For one that disappears, see `useNotify`. */
export function Notice({ tone = 'info', title, buttons, children }: NoticeProps) {
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <div className="notice-text">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
      </div>
      {buttons && <div className="row">{buttons}</div>}
    </div>
  );
}

/** A refusal, with its problems when there are several. Nothing without an error. */
export function ErrorNotice({ error }: { error?: ApiError }) {
  if (!error) return null;
  if (error.status === 401) {
    const [title, remedy] = error.details.mustEnrol
      ? ['Your role now needs a second factor.', 'Set it up']
      : ['You have been signed out.', 'Sign in again'];
    return (
      <Notice tone="warning" title={title}>
        <a href={signInUrl()} target="_blank">
          {remedy} in a new tab
        </a>
        , then come back: nothing on this page is lost.
      </Notice>
    );
  }
  return (
    <Notice tone="danger">
      {error.problems.length === 0 ? error.message : <Messages of={error.problems} />}
    </Notice>
  );
}

/** Problems or warnings, as a list when there are several. */
export function Messages({ of }: { of: readonly Omit<Warning, 'path'>[] }) {
  const messages = of.map(({ message, link }) => (
    <>
      {message}
      {link && (
        <>
          {' '}
          <Link to={link.to}>{link.label}</Link>
        </>
      )}
    </>
  ));
  if (of.length === 1) return messages[0];
  return (
    <ul className="bullets">
      {messages.map((message, index) => (
        <li key={index}>{message}</li>
      ))}
    </ul>
  );
}

/** Shows a `useLoad`'s data once it is there, and its progress or failure until then. */
export function Loaded<Data>(props: { load: Load<Data>; children: (data: Data) => ReactNode }) {
  const { data, error } = props.load;
  if (data === undefined && !error) {
    return (
      <p className="loading" role="status">
        Loading…
      </p>
    );
  }
  return (
    <>
      <ErrorNotice error={error} />
      {data !== undefined && props.children(data)}
    </>
  );
}

/** Without `done`, it shows only that work is going on. */
export function ProgressBar(props: { label: string; done?: number; total?: number }) {
  return (
    <label className="progress">
      <span className="muted small">{props.label}</span>
      <progress value={props.done} max={props.total} />
    </label>
  );
}
