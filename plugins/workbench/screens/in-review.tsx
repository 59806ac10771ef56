import { useState } from 'react';
import { Grid, Tag } from 'react-feather';
import { Link } from 'react-router-dom';
import * as ui from '../../../admin/screens/index.js';
import { useCurrentDraft } from '../../releases/screens/index.js';
import type { CheckResult } from '../health/report.js';
import './health.css';

const FIRST_SHOWN = 5;

interface Props {
  release: { id: number };
}

/** Leads to the workbench as a release would leave it. */
export function ReleaseViews({ release }: Props) {
  const to = (page: string) => ui.viewUrl(ui.pageUrl(page), release.id);
  return (
    <>
      <span className="muted small">As it would leave them:</span>
      <ui.ButtonLink small icon={Grid} to={to('price-matrix')}>
        Price matrix
      </ui.ButtonLink>
      <ui.ButtonLink small icon={Tag} to={to('price-checker')}>
        Price checker
      </ui.ButtonLink>
    </>
  );
}

/** The findings of content health that a release would add. */
export function AddedFindings({ release }: Props) {
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const { data = [], error } = ui.useLoad<CheckResult[]>('/workbench/added-findings', {
    query: { release: release.id, limit },
  });
  const isCurrent = useCurrentDraft()?.release?.id === release.id;
  const checks = data.filter(({ count }) => count > 0);
  if (checks.length === 0) return <ui.ErrorNotice error={error} />;

  const total = checks.reduce((sum, { count }) => sum + count, 0);
  function link({ section, key }: { section: string; key: string }, text: string) {
    const page = ui.recordUrl(section, key);
    return <Link to={isCurrent ? page : ui.viewUrl(page, release.id)}>{text}</Link>;
  }
  return (
    <ui.Card title={`It would add ${ui.counted(total, 'finding')} to content health`}>
      {checks.map(({ name, label, advice, count, findings }) => (
        <details key={name} className="added-findings" open={total <= FIRST_SHOWN}>
          <summary>
            {label} <ui.Badge tone="warning">{count.toLocaleString('en')}</ui.Badge>
          </summary>
          <p className="muted small">{advice}</p>
          <ul className="bullets">
            {findings.map(({ row, other, message }, index) => (
              <li key={index}>
                {link(row, row.title)} <span className="muted small">{row.kind}</span> {message}{' '}
                {other && <span className="small">{link(other, 'Open the other')}</span>}
              </li>
            ))}
          </ul>
          {count > findings.length && (
            <ui.Button small onClick={() => setLimit(limit * 10)}>
              Show more of the {count.toLocaleString('en')}
            </ui.Button>
          )}
        </details>
      ))}
    </ui.Card>
  );
}
