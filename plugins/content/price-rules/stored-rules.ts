import { DataTypes, type Sequelize } from 'sequelize';
import { Refusal, required, type Reader, type Work } from '../../../server/index.js';
import type { Rulebook } from '../rulebook.js';
import { liveVersion, recordVersion } from '../storage/revisions.js';
import type { AppRules } from './app-rules.js';

export function defineRulesModel(sequelize: Sequelize) {
  return sequelize.define('PriceRule', {
    sinceVersion: { type: DataTypes.INTEGER, primaryKey: true },
    rules: required(DataTypes.ARRAY(DataTypes.TEXT)),
    digest: required(DataTypes.TEXT),
  });
}

/** The plugins' price rules that costs were stored with, at one content version. */
export async function storedRules(reader: Reader, version: number) {
  const [stored] = await reader.rows<{ rules: string[]; digest: string }>(
    `SELECT rules, digest FROM price_rules WHERE since_version <= $1
     ORDER BY since_version DESC LIMIT 1`,
    [version],
  );
  return stored ?? { rules: [], digest: '' };
}

/** Keeps a process with other plugins, such as an old one during a rollout, from storing its prices. */
export async function requireOwnRules(reader: Reader, book: Rulebook): Promise<void> {
  if ((await storedRules(reader, book.version)).digest === book.priceRules.digest) return;
  throw new Refusal(
    503,
    'The stored costs were made with other price rules than this process has. Run it with the site’s musterbook.config.js, or if that has changed, run "musterbook migrate".',
  );
}

/**
 * Makes these the rules of the stored costs, and says whether they differ from the last. That is a
 * new content version, so that every other process looks at the rules again.
 */
export async function adoptRules(work: Work, { ids, digest }: AppRules): Promise<boolean> {
  const areStored = async (lock?: 'writer') => {
    const { version } = await liveVersion(work, lock);
    return (await storedRules(work, version)).digest === digest;
  };
  if ((await areStored()) || (await areStored('writer'))) return false;

  // Without content there are no rosters, and the database must still count as empty.
  const live = await liveVersion(work, 'alone');
  const { version } =
    live.version === 0 ? live : await recordVersion(work, [], { title: 'The price rules changed' });
  await work.rows(
    `INSERT INTO price_rules VALUES ($1, $2, $3)
     ON CONFLICT (since_version) DO UPDATE SET rules = $2, digest = $3`,
    [version, ids, digest],
  );
  return true;
}
