import type { Detail } from '../roster-view.js';

/** An address would crowd the receipt, so its link shows only the site. */
export function DetailValue({ words, isLink }: Detail) {
  if (!isLink || !URL.canParse(words)) return words;
  return (
    <a href={words} target="_blank" rel="noreferrer">
      {new URL(words).host}
    </a>
  );
}

export function FighterDetails({ details }: { details: readonly Detail[] }) {
  if (details.length === 0) return null;
  return (
    <span className="fighter-details">
      {details.map((detail, index) => (
        <span key={index}>
          {detail.label}: <DetailValue {...detail} />
        </span>
      ))}
    </span>
  );
}
