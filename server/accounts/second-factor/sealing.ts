import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const OPTIONS = { authTagLength: 16 };

const isSealed = (stored: string) => stored.startsWith(`${CIPHER}$`);

export type Sealing = ReturnType<typeof sealingWith>;

/**
 * Checking a code needs the secret itself, so it cannot be hashed. It is encrypted if there is a
 * key, which the database and its backups never hold, and otherwise stored as it is.
 */
export function sealingWith(setting: string | undefined) {
  const key = setting && Buffer.from(hkdfSync('sha256', setting, '', 'second factor', 32));
  return {
    needsSealing: (stored: string) => Boolean(key) && !isSealed(stored),

    seal(secret: string): string {
      if (!key) return secret;
      const nonce = randomBytes(12);
      const cipher = createCipheriv(CIPHER, key, nonce, OPTIONS);
      const text = Buffer.concat([cipher.update(secret), cipher.final()]);
      const parts = [nonce, text, cipher.getAuthTag()].map((part) => part.toString('base64url'));
      return [CIPHER, ...parts].join('$');
    },

    /** Nothing if it was sealed with a key that this process does not have. */
    open(stored: string): string | undefined {
      if (!isSealed(stored)) return stored;
      const [, nonce, text, tag] = stored.split('$').map((part) => Buffer.from(part, 'base64url'));
      if (!key || !nonce || !text || !tag) return undefined;
      try {
        const decipher = createDecipheriv(CIPHER, key, nonce, OPTIONS).setAuthTag(tag);
        return Buffer.concat([decipher.update(text), decipher.final()]).toString();
      } catch {
        return undefined;
      }
    },
  };
}
