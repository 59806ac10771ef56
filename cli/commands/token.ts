import { Option } from 'commander';
import { ROLES, systemActor } from '../../server/index.js';
import type { AccountsPlugin, ApiToken, PluginCommand, Role } from '../../server/index.js';
import { printTable } from '../table.js';

const EXAMPLE = `
Example:
  TOKEN=$(musterbook token create --role client --name "Roster builder")
  curl -H "Authorization: Bearer $TOKEN" http://127.0.0.1:3000/api/v1/rosters`;

const dayOf = (time: Date) => time.toISOString().slice(0, 10);

function stateOf({ revokedAt, expiresAt }: ApiToken): string {
  if (revokedAt) return 'revoked';
  return expiresAt && expiresAt <= new Date() ? 'expired' : 'active';
}

export function tokenCommand(accounts: AccountsPlugin): PluginCommand {
  const actor = systemActor('command line');
  return (program) => {
    const token = program
      .command('token')
      .description('create, list and revoke API tokens')
      .addHelpText('after', EXAMPLE);

    token
      .command('create')
      .description('print a new token, which cannot be shown again')
      .addOption(
        new Option('--role <role>', 'what the token may do').choices(ROLES).makeOptionMandatory(),
      )
      .requiredOption('--name <name>', 'who uses it, as history will name them')
      .option(
        '--expires-in-days <days>',
        'refuse it after this long; otherwise it never expires',
        Number,
      )
      .addHelpText('after', EXAMPLE)
      .action(async (options: { name: string; role: Role; expiresInDays?: number }) => {
        console.log((await accounts.createToken(actor, options)).token);
      });

    token
      .command('list')
      .description('list tokens, newest first')
      .action(async () => {
        const rows = (await accounts.listTokens(actor)).map((item) => ({
          Number: String(item.id),
          Name: item.name,
          Role: item.role,
          Created: dayOf(item.createdAt),
          By: item.createdBy,
          State: stateOf(item),
          Expires: item.expiresAt ? dayOf(item.expiresAt) : 'never',
        }));
        printTable(rows, 'There are no tokens yet: see "musterbook token create --help".');
      });

    token
      .command('revoke')
      .description('refuse a token from its next request on')
      .argument('<number>', 'as shown by "musterbook token list"')
      .action(async (number: string) => {
        console.log(`Revoked "${(await accounts.revokeToken(actor, number)).name}".`);
      });
  };
}
