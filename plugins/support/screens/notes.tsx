import { counted, Messages, Notice } from '../../../admin/screens/index.js';
import { groupBy } from '../../../server/collections.js';
import type { Note, NoteChanges } from '../../rosters/index.js';
import './notes.css';

/** Notes by their rule, the breaches first. */
function byRule(notes: readonly Note[]) {
  const sorted = notes.toSorted((one, other) => Number(other.isBreach) - Number(one.isBreach));
  const groups = [...groupBy(sorted, ({ check, rule }) => `${check}/${rule}`)];
  return groups.map(([key, own]) => ({ ...(own[0] as Note), key, own }));
}

/** What is amiss with a roster. Notes that are no breach are common, so they are folded away. */
export function RosterNotes({ notes }: { notes: readonly Note[] }) {
  return byRule(notes).map(({ key, title, isBreach, own }) =>
    isBreach ? (
      <Notice key={key} tone="warning" title={`Breaks “${title}”`}>
        <Messages of={own} />
      </Notice>
    ) : (
      <details key={key} className="roster-notes">
        <summary>
          {title} <span className="muted">({counted(own.length, 'note')})</span>
        </summary>
        <Messages of={own} />
      </details>
    ),
  );
}

/** What a change would do to a roster's notes. */
export function ChangedNotes(props: NoteChanges) {
  const standing = new Set(byRule(props.notes).map(({ key }) => key));
  const mended = byRule(props.clearedNotes).filter(
    ({ key, isBreach }) => isBreach && !standing.has(key),
  );
  return (
    <>
      {byRule(props.addedNotes).map(({ key, title, isBreach, own }) => (
        <Notice
          key={key}
          tone={isBreach ? 'warning' : 'info'}
          title={isBreach && `This would break “${title}”`}
        >
          <Messages of={own} />
        </Notice>
      ))}
      {mended.map(({ key, title }) => (
        <Notice key={key} tone="success" title={`The roster would no longer break “${title}”`} />
      ))}
    </>
  );
}
