import { counted, RecordLink } from '../../../../admin/screens/index.js';
import type { Legality } from '../../impact/schema.js';
import { legalityLines, type LegalityLine } from '../../wording/legality.js';
import { ShortTable } from './tables.js';

/** Which rosters would break which limit, or stop breaking it. Each sentence opens on its rosters. */
export function LegalityChanges({ legality }: { legality: Legality }) {
  const lines = legalityLines(legality);
  const unlisted = legality.affectedRules - legality.rules.length;
  if (lines.length === 0) return null;
  return (
    <section className="legality" aria-label="Legality">
      {lines.map((line, index) => (
        <Line key={index} {...line} />
      ))}
      {unlisted > 0 && (
        <p className="muted small">And {counted(unlisted, 'more rule')}, with fewer rosters.</p>
      )}
    </section>
  );
}

function Line({ words, tone, rosters, items }: LegalityLine) {
  return (
    <details className={`tone-${tone}`}>
      <summary>{words}</summary>
      <ShortTable
        label={words}
        untitled
        rows={items.toSorted((one, other) => one.name.localeCompare(other.name))}
        columns={[
          {
            header: 'Roster',
            cell: ({ key, name }) => (
              <RecordLink resource="rosters" id={key}>
                {name}
              </RecordLink>
            ),
          },
          {
            header: tone === 'success' ? 'Its note until now' : 'Note',
            cell: ({ message }) => message,
          },
        ]}
      />
      {rosters > items.length && (
        <p className="muted small">Only {items.length.toLocaleString('en')} of them are listed.</p>
      )}
    </details>
  );
}
