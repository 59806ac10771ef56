import { TOTP } from 'otpauth';

/** What an authenticator app shows, that many steps of 30 seconds from now. */
export const codeOf = (secret, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

/** Six digits that no step within the server's reach has. */
export function wrongCodeOf(secret) {
  const near = [-2, -1, 0, 1, 2].map((steps) => codeOf(secret, steps));
  return [...'012345'].map((digit) => digit.repeat(6)).find((code) => !near.includes(code));
}

/** Gives a user a second factor. `code` is spent, so sign in with `codeOf(secret, 1)`. */
export async function enrol(accounts, { username, password }) {
  const signIn = await accounts.authenticate(username, password, '127.0.0.1');
  const { actor } = await accounts.standingOf(signIn);
  const { secret } = await accounts.offerSecondFactor(actor, { currentPassword: password });
  const code = codeOf(secret);
  const { recoveryCodes } = await accounts.confirmSecondFactor(actor, { code });
  return { signIn, actor, secret, code, recoveryCodes };
}
