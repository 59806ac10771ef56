import type { Command } from 'commander';
import type { Migration } from './database/migrate.js';
import type { Work } from './database/work.js';
import type { Subscription } from './hook.js';
import type { Metric } from './http/metrics.js';
import type { Route } from './http/route.js';
import type { Job } from './queue/job.js';
import type { Model, ModelStatic } from 'sequelize';
import type { z } from 'zod';

/** A `musterbook` subcommand. The database is open and migrated by the time its action runs. */
export type PluginCommand = (program: Command) => void;

/**
 * What a plugin brings. It is a plain object from a factory function, whose arguments are the
 * kernel and the plugins it depends on. `admin/` adds the `admin` member.
 */
export interface Plugin {
  readonly name: string;
  readonly models?: readonly ModelStatic<Model>[];
  /** Run after the built-in sequence, and recorded as `PLUGIN/STEP`. */
  readonly migrations?: readonly Migration[];
  readonly hooks?: readonly Subscription[];
  readonly jobs?: readonly Job<never>[];
  readonly routes?: readonly Route[];
  readonly commands?: readonly PluginCommand[];
  /** Its part of `start --sample`. It must leave a database that already has data alone. */
  loadSample?(work: Work): Promise<unknown>;
  /** Removes what it need no longer keep. A worker runs it about once an hour. */
  prune?(): Promise<void>;
  /** Its part of `GET /status`. Keep it cheap: clients poll it. */
  status?(): Promise<Record<string, unknown>>;
  /** Its part of `GET /metrics`. Read them from the database: the work may run in any process. */
  metrics?(): Promise<Metric[]>;
}

/**
 * A plugin that keeps a registry, which all plugins fill through members of their own. It declares
 * those members by adding them to `Plugin`.
 */
export interface RegistryPlugin extends Plugin {
  /** It is written as a user's plugin is, but comes with Musterbook, and is in every app. */
  readonly shipped?: boolean;
  /** Describes its part of `GET /status` in the OpenAPI document. */
  readonly statusSchema?: z.ZodObject;
  /** The members of `Plugin` that it reads. Any that no plugin reads is refused. */
  readonly reads?: readonly (keyof Plugin)[];
  /**
   * Runs once, in the order of the plugins, when all have been made and before any is used. It
   * checks and registers what they bring, and returns whatever it could not make without that.
   */
  complete?(plugins: readonly Plugin[]): Pick<Plugin, 'models' | 'hooks' | 'routes'> | void;
  /** Runs at start, once the database is migrated. Throws if it lacks what the registry needs. */
  checkSchema?(): Promise<void>;
  /** Runs after migrating, and before a server or a worker starts. Other commands do not run it. */
  prepare?(): Promise<void>;
}
