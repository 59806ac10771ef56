import { Fragment } from 'react';
import { RecordLink } from '../../../admin/screens/index.js';
import { capitalised } from '../../../server/text.js';
import { describeBuyerOf, describeOffer, type Line, type Offer } from '../../pricing/index.js';
import { currency } from '../../pricing/screens/index.js';

function Sourced({ offer: { source }, words }: { offer: Offer; words: string }) {
  if (!source) return words;
  return (
    <RecordLink resource={source.section} id={source.key}>
      {words}
    </RecordLink>
  );
}

/** Why a line costs what it does, with each price linked to the row that sets it. */
export function Why({ line }: { line: Line }) {
  const won = describeOffer(line, currency);
  return (
    <span className="why">
      <span className={line.tier === 'catalogue' ? undefined : 'why-special'}>
        <Sourced offer={line} words={capitalised(won)} />
      </span>
      {describeBuyerOf(line)}
      {line.beat.map((offer, index) => (
        <Fragment key={index}>
          {index === 0 ? ', instead of ' : ' or '}
          <Sourced offer={offer} words={describeOffer(offer, currency)} />
        </Fragment>
      ))}
    </span>
  );
}
