import type { LedgerLine } from '../../rosters/index.js';
import { Delta } from './amount.js';
import { nameOfLine, moveOfLine } from './history-text.js';
import './ledger-lines.css';

/** The fighters and items whose price moved, each with the reason for its new one. */
export function LedgerLines({ label, lines }: { label: string; lines: readonly LedgerLine[] }) {
  if (lines.length === 0) return null;
  return (
    <ul className="ledger-lines small" aria-label={label}>
      {lines.map((line, index) => (
        <li key={index}>
          <div>
            {nameOfLine(line)}
            {line.why && <p className="muted">{line.why}</p>}
          </div>
          <span className="numeric muted">{moveOfLine(line)}</span>
          <Delta of={(line.after ?? 0) - (line.before ?? 0)} />
        </li>
      ))}
    </ul>
  );
}
