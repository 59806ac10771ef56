import { z } from 'zod';
import { ROLES, STAFF } from '../actor.js';
import { nameText, text } from '../text.js';

export const MIN_PASSWORD_LENGTH = 12;
const MAX_PASSWORD_LENGTH = 1000;

/** Usernames are stored in this form, so that `Admin` cannot pose as `admin`. */
export const normalUsername = (username: string) => username.trim().normalize('NFKC').toLowerCase();

const username = text(100)
  .overwrite(normalUsername)
  .min(1, { error: 'This is required.', abort: true })
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]*$/u,
    'A username starts with a letter or digit, and holds only those and . _ @ + -',
  );

const password = z
  .string('This is required.')
  .min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`)
  .max(MAX_PASSWORD_LENGTH, `Use at most ${MAX_PASSWORD_LENGTH} characters.`);

const staffRole = z.enum(STAFF, `Choose one of ${STAFF.join(', ')}.`);

/** Without a password, one is generated. */
export const passwordReset = z.strictObject({ password: password.optional() });

export const newUser = passwordReset.extend({ username, role: staffRole });

export const userChange = z.strictObject({ role: staffRole, disabled: z.boolean() }).partial();

const typed = z.string('This is required.').min(1, 'This is required.');

export const passwordChange = z.strictObject({ currentPassword: typed, newPassword: password });

/** The code is for a user who has a second factor. */
export const proofOfOwner = z.strictObject({ currentPassword: typed, code: text().optional() });

export const firstCode = z.strictObject({ code: typed });

export const secondFactorRoles = z.partialRecord(staffRole, z.boolean());

const DAYS_REMEDY = 'Give a whole number of days, from 1 to 3650.';

export const newToken = z.strictObject({
  name: nameText().regex(/^\P{Cc}*$/u, 'Use one line of text.'),
  role: z.enum(ROLES, `Choose one of ${ROLES.join(', ')}.`),
  /** Without it, the token works until it is revoked. */
  expiresInDays: z.int(DAYS_REMEDY).min(1, DAYS_REMEDY).max(3650, DAYS_REMEDY).nullish(),
});
