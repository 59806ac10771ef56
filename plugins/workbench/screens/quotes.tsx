import { Check } from 'react-feather';
import { Card, Figure, Notice, RecordLink, useViewing } from '../../../admin/screens/index.js';
import { Delta } from '../../support/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { CheckedLine, PriceCheck, CheckedPrices, Side } from '../price-check.js';
import type { Considered } from '../tiers-considered.js';
import './price-checker.css';

export function Quotes({ live, draft }: PriceCheck) {
  const differs = draft !== null && JSON.stringify(draft) !== JSON.stringify(live);
  const edited = useViewing() === null ? 'your draft' : 'this release';
  return (
    <div className="grid quotes">
      <Card
        wide={!differs}
        title="Live"
        description={draft && !differs && `None of this is changed by ${edited}.`}
      >
        <Answer side={live} />
      </Card>
      {differs && (
        <Card title={`Under ${edited}`}>
          <Answer side={draft} comparedWith={'obstacle' in live ? undefined : live} />
        </Card>
      )}
    </div>
  );
}

function Answer({ side, comparedWith }: { side: Side; comparedWith?: CheckedPrices }) {
  if ('obstacle' in side) return <Notice>{side.obstacle}</Notice>;
  const { fighter, item } = side;
  const price = (amount: number, before = amount) => (
    <>
      {currency.format(amount)} {amount !== before && <Delta of={amount - before} />}
    </>
  );
  return (
    <>
      <div className="figures" role="status">
        {item && (
          <Figure
            label={item.lines.length > 1 ? `${item.name}, with its parts` : item.name}
            note={!item.offered && 'Not on this fighter’s list'}
          >
            {price(item.amount, comparedWith?.item?.amount)}
          </Figure>
        )}
        <Figure label={`Hiring ${fighter.name}`}>
          {price(fighter.amount, comparedWith?.fighter.amount)}
        </Figure>
      </div>
      {[...(item?.lines ?? []), fighter].map((line, index) => (
        <LineTiers key={index} line={line} />
      ))}
    </>
  );
}

function LineTiers({ line: { name, amount, tiers, rungs } }: { line: CheckedLine }) {
  return (
    <div className="checked-line">
      <h3>
        <span>
          {name} {rungs.length > 0 && <span className="muted small">and every rung below it</span>}
        </span>
        <span className="numeric">{currency.format(amount)}</span>
      </h3>
      {tiers.length > 0 && (
        <ol>
          {tiers.map((tier, index) => (
            <Tier key={index} {...tier} />
          ))}
        </ol>
      )}
      {rungs.map((rung, index) => (
        <LineTiers key={index} line={rung} />
      ))}
    </div>
  );
}

function Tier({ label, outcome, amount, note, source }: Considered) {
  return (
    <li className={outcome}>
      <span>{outcome === 'won' && <Check size={14} role="img" aria-label="Wins" />}</span>
      <span>
        {source ? (
          <RecordLink resource={source.section} id={source.key}>
            {label}
          </RecordLink>
        ) : (
          label
        )}
      </span>
      <span className="muted small">{note}</span>
      <span className="numeric">
        {outcome === 'beaten' && <span className="visually-hidden">Beaten: </span>}
        {amount !== null && currency.format(amount)}
      </span>
    </li>
  );
}
