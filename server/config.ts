import os from 'node:os';
import path from 'node:path';
import express from 'express';
import { z } from 'zod';
import { SetupError } from './errors.js';

type Environment = Record<string, string | undefined>;

const address = (protocol: RegExp, example: string) =>
  z
    .string()
    .refine(
      (value) => URL.canParse(value) && protocol.test(value),
      `must be an address such as ${example}, with any special characters percent-encoded`,
    );

const PORT_REMEDY = 'must be a whole number from 0 to 65535';
const RATE_REMEDY = 'must be a whole number of requests a minute, above 0';
const PROXY_REMEDY =
  'must be a number of proxies, or their addresses separated by commas, and no range of /0';
const POOL_REMEDY = 'must be a whole number of connections, at least 2';
const SECONDS_REMEDY = 'must be a whole number of seconds up to 86400, or 0 for no limit';
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const proxy = z.union([
  z.ipv4(),
  z.ipv6(),
  z.cidrv4(),
  z.cidrv6(),
  z.enum(['loopback', 'linklocal', 'uniquelocal']),
]);
const proxyList = z
  .string()
  .refine(
    (list) =>
      list.split(',').every((item) => proxy.safeParse(item.trim()).success) && expressAccepts(list),
    PROXY_REMEDY,
  );

function expressAccepts(proxies: string): boolean {
  try {
    express().set('trust proxy', proxies);
    return true;
  } catch {
    return false;
  }
}

/** Each message completes a sentence that starts with the variable's name. */
export const variables = z.object({
  MUSTERBOOK_DATA: z.string().optional(),
  DATABASE_URL: address(/^postgres(ql)?:\/\//, 'postgres://user:password@host/name').optional(),
  REDIS_URL: address(/^rediss?:\/\//, 'redis://host:6379').optional(),
  MUSTERBOOK_POOL_SIZE: z.coerce
    .number(POOL_REMEDY)
    .int(POOL_REMEDY)
    .min(2, POOL_REMEDY)
    .optional(),
  MUSTERBOOK_QUERY_TIMEOUT: z.coerce
    .number(SECONDS_REMEDY)
    .int(SECONDS_REMEDY)
    .min(0, SECONDS_REMEDY)
    .max(86_400, SECONDS_REMEDY)
    .optional(),
  MUSTERBOOK_REDIS_VERIFY_TLS: z.stringbool('must be true or false').default(true),
  PGSSLMODE: z.string().optional(),
  PGSSLROOTCERT: z.string().optional(),
  PGSSLCERT: z.string().optional(),
  PGSSLKEY: z.string().optional(),
  HOST: z.string().optional(),
  PORT: z.coerce
    .number(PORT_REMEDY)
    .int(PORT_REMEDY)
    .min(0, PORT_REMEDY)
    .max(65535, PORT_REMEDY)
    .default(3000),
  MUSTERBOOK_TRUST_PROXY: z
    .union([z.string().regex(/^\d+$/).transform(Number), proxyList], PROXY_REMEDY)
    .optional(),
  MUSTERBOOK_RATE_LIMIT: z.coerce
    .number(RATE_REMEDY)
    .int(RATE_REMEDY)
    .min(1, RATE_REMEDY)
    .optional(),
  MUSTERBOOK_URL: address(/^https?:\/\//, 'https://musterbook.example.com').optional(),
  MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE: z.stringbool('must be true or false').default(false),
  MUSTERBOOK_SECOND_FACTOR_KEY: z
    .string()
    .min(32, 'must be at least 32 random characters, such as "openssl rand -base64 32" prints')
    .optional(),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
});

export type Config = ReturnType<typeof readConfig>;
export type RedisSettings = NonNullable<Config['redis']>;

export function readConfig(environment: Environment) {
  const given = Object.entries(environment).filter(([, value]) => value !== '');
  const { data, error } = variables.safeParse(Object.fromEntries(given));
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${String(path[0])} ${message}`);
    throw new SetupError(`${faults.join('; ')}.`);
  }
  return {
    dataFolder: path.resolve(data.MUSTERBOOK_DATA ?? defaultDataFolder(environment)),
    databaseUrl: data.DATABASE_URL,
    databaseTls: {
      sslmode: data.PGSSLMODE,
      sslrootcert: data.PGSSLROOTCERT,
      sslcert: data.PGSSLCERT,
      sslkey: data.PGSSLKEY,
    },
    poolSize: data.MUSTERBOOK_POOL_SIZE,
    querySeconds: data.MUSTERBOOK_QUERY_TIMEOUT,
    redis: data.REDIS_URL
      ? { url: data.REDIS_URL, verifyTls: data.MUSTERBOOK_REDIS_VERIFY_TLS }
      : undefined,
    host: data.HOST,
    port: data.PORT,
    trustProxy: data.MUSTERBOOK_TRUST_PROXY,
    requestsPerMinute: data.MUSTERBOOK_RATE_LIMIT,
    siteUrl: data.MUSTERBOOK_URL,
    allowPrivateWebhooks: data.MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE,
    secondFactorKey: data.MUSTERBOOK_SECOND_FACTOR_KEY,
    logLevel: data.LOG_LEVEL,
  };
}

function defaultDataFolder({ XDG_DATA_HOME, LOCALAPPDATA }: Environment): string {
  // PostgreSQL will not run as root, and the user it runs as instead cannot enter root's home.
  if (process.getuid?.() === 0) return '/var/lib/musterbook';
  const home = os.homedir();
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share';
  return path.join(XDG_DATA_HOME || LOCALAPPDATA || path.join(home, usual), 'musterbook');
}
