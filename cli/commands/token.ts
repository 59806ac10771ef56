import { Option } from 'commander';
import { ROLES, systemActor } from '../../server/index.js';
import type { AccountsPlugin, PluginCommand, Role } from '../../server/index.js';
import { printTable } from '../table.js';

const EXAMPLE = `
Example:
  TOKEN=$(musterbook token create --role client --name "Roster builder")
  curl -H "Authorization: Bearer $TOKEN" http://127.0.0.1:3000/api/v1/rosters`;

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
      .addHelpText('after', EXAMPLE)
      .action(async ({ name, role }: { name: string; role: Role }) => {
        console.log((await accounts.createToken(actor, { name, role })).token);
      });

    token
      .command('list')
      .description('list tokens, newest first')
      .action(async () => {
        const rows = (await accounts.listTokens(actor)).map((item) => ({
          Number: String(item.id),
          Name: item.name,
          Role: item.role,
          Created: item.createdAt.toISOString().slice(0, 10),
          By: item.createdBy,
          State: item.revokedAt ? 'revoked' : 'active',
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
