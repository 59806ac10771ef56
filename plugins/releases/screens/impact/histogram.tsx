import { counted } from '../../../../admin/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { Impact } from '../../impact/schema.js';

const plain = (amount: number) => (amount > 0 ? `+${amount}` : String(amount));

export function Histogram({ bins }: { bins: Impact['histogram'] }) {
  const tallest = Math.max(...bins.map(({ rosters }) => rosters));
  return (
    <section>
      <h3>How far they move, in {currency.name}</h3>
      <ol className="histogram">
        {bins.map(({ from, to, rosters }) => {
          const range = from === to ? plain(from) : `${plain(from)} to\n${plain(to)}`;
          const tone = from > 0 ? 'warning' : from < 0 ? 'info' : 'neutral';
          return (
            <li
              key={from}
              className={`tone-${tone}`}
              title={`${range.replace('\n', ' ')} ${currency.name}: ${counted(rosters, 'roster')}`}
            >
              <span className="histogram-column">
                {rosters > 0 && (
                  <span
                    className="histogram-bar"
                    style={{ height: `${(rosters / tallest) * 100}%` }}
                  >
                    <span>{rosters.toLocaleString('en')}</span>
                  </span>
                )}
              </span>
              <span className="visually-hidden">{rosters === 0 && 'No'} rosters move by</span>
              <span className="histogram-range">{range}</span>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
