import type { z } from 'zod';
import { requireRole, type Actor } from '../actor.js';
import { NotFound, parseInput, Unauthorized } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { counted } from '../text.js';
import { newToken } from './inputs.js';
import type { AccountModels, ApiToken } from './models.js';
import { digest, randomSecret } from './secrets.js';
import { Throttle } from './throttle.js';

const DAY_MS = 24 * 60 * 60 * 1000;

export function tokenActions(kernel: Kernel, { ApiToken }: AccountModels) {
  const { database, audit } = kernel;
  const badTokens = new Throttle(kernel, { name: 'token', attempts: 100, what: 'bad tokens' });

  return {
    /** The answer is the only place that the token itself ever appears. */
    async createToken(actor: Actor, input: z.input<typeof newToken>) {
      requireRole(actor, [], 'create tokens');
      const { name, role, expiresInDays } = parseInput(newToken, input);
      const expiresAt = expiresInDays ? new Date(Date.now() + expiresInDays * DAY_MS) : null;
      const token = `mb_${randomSecret()}`;
      return database.work(actor, async (work): Promise<ApiToken & { token: string }> => {
        const record = await ApiToken.create({ name, role, expiresAt, createdBy: actor.name });
        await work.rows('INSERT INTO api_token_hashes (token_id, hash) VALUES ($1, $2)', [
          record.id,
          digest(token),
        ]);
        const life = expiresInDays ? `Lasts ${counted(expiresInDays, 'day')}.` : 'Never expires.';
        const detail = `Number ${record.id}. Role: ${role}. ${life}`;
        await audit(work, { action: 'Token created', subject: name, detail });
        return { ...record.get(), token };
      });
    },

    async listTokens(actor: Actor): Promise<ApiToken[]> {
      requireRole(actor, [], 'list tokens');
      return ApiToken.findAll({ order: [['id', 'DESC']], raw: true });
    },

    async revokeToken(actor: Actor, id: number | string): Promise<ApiToken> {
      requireRole(actor, [], 'revoke tokens');
      return database.work(actor, async (work) => {
        const record = /^\d{1,9}$/.test(String(id)) && (await ApiToken.findByPk(id));
        if (!record) throw new NotFound(`There is no token with the number "${id}".`);
        if (record.revokedAt) return record.get();
        await record.update({ revokedAt: new Date() });
        const detail = `Number ${record.id}.`;
        await audit(work, { action: 'Token revoked', subject: record.name, detail });
        return record.get();
      });
    },

    /** A valid token takes one statement and is never throttled, so nobody can lock it out. */
    async actorForToken(token: string, address: string): Promise<Actor> {
      const [found] = await database.rows<Actor & { expiredAt: Date | null }>(
        `SELECT 'token:' || id AS id, name, role,
                CASE WHEN expires_at <= now() THEN expires_at END AS "expiredAt"
         FROM api_token_hashes JOIN api_tokens ON id = token_id
         WHERE hash = $1 AND revoked_at IS NULL`,
        [digest(token)],
      );
      if (!found) {
        await badTokens.count(address);
        throw new Unauthorized('This token is unknown, or was revoked.');
      }
      const { expiredAt, ...actor } = found;
      if (!expiredAt) return actor;
      // It was no guess, and a 429 would hide the reason from an app that keeps trying.
      throw new Unauthorized(
        `This token expired at ${expiredAt.toISOString()}: ask an admin for a new one.`,
      );
    },
  };
}
