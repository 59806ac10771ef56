import type { ReactNode } from 'react';
import { LocalTime, Notice } from '../../../../admin/screens/index.js';
import type { ChangeTable } from '../../change-table/table.js';
import type { Diff } from '../../wording/diff.js';
import { KINDS, SINCE } from '../field-changes.js';
import type { Filter, Narrow } from './use-filter.js';

const figure = (count: number) => count.toLocaleString('en');

const ONLY = { prices: 'Price changes', flagged: 'Flags and problems', commented: 'With comments' };

/** The names that have a count, in the order of `words`. */
function countsOf<Name extends string>(
  words: Record<Name, unknown>,
  counts: Partial<Record<NoInfer<Name>, number>>,
) {
  return (Object.keys(words) as Name[]).flatMap((name) => {
    const count = counts[name];
    return count ? [{ name, count }] : [];
  });
}

function Toggle(props: { on: boolean; label?: string; onClick: () => void; children: ReactNode }) {
  const { on, label, ...button } = props;
  return (
    <button
      type="button"
      className="count-filter"
      aria-pressed={on}
      aria-label={label}
      {...button}
    />
  );
}

interface Props {
  overview: ChangeTable['overview'];
  filter: Filter;
  narrow: Narrow;
}

/** Counts by kind and by section. Each shows just what it counts, until it is pressed again. */
export function Overview({ overview, filter, narrow }: Props) {
  const NONE = { section: null, kind: null, only: null };
  function choosing(choice: Pick<Filter, keyof typeof NONE>) {
    const on = (['section', 'kind', 'only'] as const).every(
      (name) => filter[name] === choice[name],
    );
    return { on, onClick: () => narrow(on ? NONE : { ...NONE, ...choice }) };
  }
  const told = (kind: Diff['kind'], count: number) =>
    `${figure(count)} ${KINDS[kind].label.toLowerCase()}`;

  return (
    <div className="change-overview" role="group" aria-label="Overview">
      <div className="row">
        <Toggle {...choosing({})}>
          All <b>{figure(overview.total)}</b>
        </Toggle>
        {countsOf(ONLY, overview).map(({ name, count }) => (
          <Toggle key={name} {...choosing({ only: name })}>
            {ONLY[name]} <b>{figure(count)}</b>
          </Toggle>
        ))}
        {countsOf(KINDS, overview.kinds).map(({ name, count }) => (
          <Toggle key={name} {...choosing({ kind: name })}>
            {KINDS[name].label} <b>{figure(count)}</b>
          </Toggle>
        ))}
      </div>
      <ul>
        {overview.sections.map(({ section, label, kinds }) => (
          <li key={section}>
            <Toggle {...choosing({ section })}>{label}</Toggle>
            {countsOf(KINDS, kinds).map(({ name: kind, count }) => (
              <Toggle
                key={kind}
                label={`${label}: ${told(kind, count)}`}
                {...choosing({ section, kind })}
              >
                <span className={`tone-${KINDS[kind].tone}`}>{told(kind, count)}</span>
              </Toggle>
            ))}
          </li>
        ))}
      </ul>
    </div>
  );
}

/** What is new to a moderator who has reviewed the release before. */
export function SinceReview(props: { table: ChangeTable; total: number; narrow: Narrow }) {
  const { sinceReview, showsSince } = props.table;
  if (!sinceReview) return null;
  const { reviewedAt, counts, total, formerName, hasNewNotes } = sinceReview;
  const show = (show: Filter['show']) => () =>
    props.narrow({ show, section: null, kind: null, only: null, search: null });
  const parts = countsOf(SINCE, counts).map(
    ({ name, count }) => `${figure(count)} ${SINCE[name].label.toLowerCase()}`,
  );
  const toggles = total > 0 && (
    <>
      <Toggle on={showsSince} onClick={show('sinceReview')}>
        Since your review <b>{figure(total)}</b>
      </Toggle>
      <Toggle on={!showsSince} onClick={show('all')}>
        The whole release <b>{figure(props.total)}</b>
      </Toggle>
    </>
  );
  return (
    <Notice buttons={toggles}>
      Since your review of <LocalTime value={reviewedAt} />:{' '}
      <strong>{parts.join(', ') || 'its changes are the same'}</strong>.
      {formerName && ` It was called “${formerName}” then.`}
      {hasNewNotes && ' Its notes were reworded.'}
    </Notice>
  );
}
