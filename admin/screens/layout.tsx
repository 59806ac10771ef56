import { useEffect, type ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { useTitleCount } from './counts.js';

interface PageHeaderProps {
  title: string;
  /** The pages above this one. */
  trail?: { label: string; to: string }[];
  badges?: ReactNode;
  description?: ReactNode;
  /** Buttons. */
  children?: ReactNode;
}

export function PageHeader({ title, trail, badges, description, children }: PageHeaderProps) {
  const count = useTitleCount();
  useEffect(() => {
    document.title = `${count}${title} · Musterbook`;
  }, [count, title]);
  return (
    <div className="page-header">
      <div className="page-heading">
        {trail && (
          <nav className="trail" aria-label="Breadcrumb">
            {trail.map(({ label, to }) => (
              <Link key={to} to={to}>
                {label}
              </Link>
            ))}
          </nav>
        )}
        <div className="row">
          <h1>{title}</h1>
          {badges}
        </div>
        {description && <p className="muted">{description}</p>}
      </div>
      <div className="row no-print">{children}</div>
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  buttons?: ReactNode;
  /** No padding, for a table that reaches the edges. */
  flush?: boolean;
  /** Takes a whole row of the dashboard or of a `.grid`. */
  wide?: boolean;
  children?: ReactNode;
}

export function Card({ title, description, buttons, flush, wide, children }: CardProps) {
  return (
    <section className={wide ? 'card wide' : 'card'}>
      {title && (
        <div className="card-header">
          <div>
            <h2>{title}</h2>
            {description && <p className="muted small">{description}</p>}
          </div>
          {buttons && <div className="row no-print">{buttons}</div>}
        </div>
      )}
      <div className={flush ? 'card-flush' : 'card-body stack'}>{children}</div>
    </section>
  );
}

/** `children` says what to do next. */
export function EmptyState(props: { title: string; children?: ReactNode; action?: ReactNode }) {
  return (
    <div className="empty-state">
      <p className="empty-title">{props.title}</p>
      {props.children && <p className="muted">{props.children}</p>}
      {props.action && <div className="row">{props.action}</div>}
    </div>
  );
}

/** Labelled values, one to a line. */
export function Details({ items }: { items: readonly (readonly [string, ReactNode])[] }) {
  return (
    <dl className="details">
      {items.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A headline number. Put several in a `<div className="figures">`. */
export function Figure(props: { label: ReactNode; children: ReactNode; note?: ReactNode }) {
  return (
    <div className="figure">
      <div className="figure-label">{props.label}</div>
      <div className="figure-value">{props.children}</div>
      {props.note && <div className="muted small">{props.note}</div>}
    </div>
  );
}
