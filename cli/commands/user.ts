import { Argument, Option, type Command } from 'commander';
import { MIN_PASSWORD_LENGTH, STAFF, systemActor } from '../../server/index.js';
import type { AccountsPlugin, PluginCommand, User } from '../../server/index.js';
import { readPassword } from '../read-password.js';
import { printTable } from '../table.js';

const EXAMPLES = `
Passwords are generated and printed once, unless you pass --password-stdin.

Examples:
  musterbook user create curator --role curator
  musterbook user password admin
  musterbook user password admin --password-stdin < password.txt`;

interface PasswordOptions {
  passwordStdin?: boolean;
}

const passwordOption = () =>
  new Option(
    '--password-stdin',
    `type or pipe in a password of ${MIN_PASSWORD_LENGTH} characters or more`,
  );

const chosenPassword = async ({ passwordStdin }: PasswordOptions) =>
  passwordStdin ? readPassword() : undefined;

/** A generated password is alone on standard output, so that a script can capture it. */
function report(outcome: string, password?: string): void {
  console.error(password ? `${outcome} The password, shown only now:` : outcome);
  if (password) console.log(password);
}

export function userCommand(accounts: AccountsPlugin): PluginCommand {
  const actor = systemActor('command line');
  return (program) => {
    const user = program
      .command('user')
      .description('manage who can sign in to the back office')
      .addHelpText('after', EXAMPLES);
    const forOneUser = (name: string, description: string): Command =>
      user.command(name).description(description).argument('<username>');

    forOneUser('create', 'add a user, and print a generated password')
      .addOption(
        new Option('--role <role>', 'what the user may do').choices(STAFF).makeOptionMandatory(),
      )
      .addOption(passwordOption())
      .action(async (username: string, options: PasswordOptions & Pick<User, 'role'>) => {
        const password = await chosenPassword(options);
        const made = await accounts.createUser(actor, { username, role: options.role, password });
        report(`Created "${made.username}" with the ${made.role} role.`, made.password);
      });

    user
      .command('list')
      .description('list users')
      .action(async () => {
        const required = await accounts.listSecondFactorRoles(actor);
        const rows = (await accounts.listUsers(actor)).map((one) => ({
          Username: one.username,
          Role: one.role,
          State: one.disabled ? 'disabled' : 'active',
          'Second factor': one.hasSecondFactor ? 'on' : required[one.role] ? 'must set up' : 'off',
        }));
        printTable(rows, 'There are no users yet: see "musterbook user create --help".');
      });

    forOneUser('password', "replace a password with a generated one, and end the user's sessions")
      .addOption(passwordOption())
      .action(async (username: string, options: PasswordOptions) => {
        const password = await chosenPassword(options);
        const generated = await accounts.resetPassword(actor, username, { password });
        report(`"${username}" has a new password.`, generated.password);
      });

    forOneUser(
      'reset-second-factor',
      "remove a lost second factor, and end the user's sessions",
    ).action(async (username: string) => {
      await accounts.resetSecondFactor(actor, username);
      report(`"${username}" no longer has a second factor, and can set up a new one.`);
    });

    user
      .command('require-second-factor')
      .description('make everyone with a role set up a second factor before anything else')
      .addArgument(new Argument('<role>', 'whose users must have one').choices(STAFF))
      .option('--off', 'make it optional again')
      .action(async (role: User['role'], { off = false }: { off?: boolean }) => {
        await accounts.requireSecondFactor(actor, { [role]: !off });
        report(`A second factor is ${off ? 'optional' : 'required'} for the ${role} role.`);
      });

    forOneUser('role', "change a user's role")
      .addArgument(new Argument('<role>', 'what the user may do').choices(STAFF))
      .action(async (username: string, role: User['role']) => {
        await accounts.changeUser(actor, username, { role });
        report(`"${username}" now has the ${role} role.`);
      });

    forOneUser('disable', 'stop a user from signing in, and end their sessions').action(
      async (username: string) => {
        await accounts.changeUser(actor, username, { disabled: true });
        report(`Disabled "${username}".`);
      },
    );

    forOneUser('enable', 'let a disabled user sign in again').action(async (username: string) => {
      await accounts.changeUser(actor, username, { disabled: false });
      report(`Enabled "${username}".`);
    });

    forOneUser('remove', 'delete a user; history keeps their name').action(
      async (username: string) => {
        await accounts.removeUser(actor, username);
        report(`Removed "${username}".`);
      },
    );
  };
}
