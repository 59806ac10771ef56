// The script that records a release runs this without Jest, so it uses the compiled code.
import pino from 'pino';
import { z } from 'zod';
import { assembleApp } from '../../dist/cli/app.js';
import { extensionsSchema } from '../../dist/cli/extensions.js';
import { createProgram } from '../../dist/cli/program.js';
import { readConfig, variables } from '../../dist/server/config.js';
import { openApiDocument } from '../../dist/server/http/openapi/document.js';
import { routesOf } from '../../dist/server/http/installation-routes.js';
import { systemActor } from '../../dist/server/index.js';
import { describeCommands } from './commands.js';
import { describeMigrations } from './migrations.js';

/** The public surface as it is now, apart from its types. `environment` names an empty database. */
export async function describeProduct(environment) {
  const app = assembleApp(readConfig(environment), pino(), extensionsSchema.parse({}));
  try {
    const settings = z.object({ environment: variables, 'musterbook.config.js': extensionsSchema });
    return withoutProse({
      commands: describeCommands(createProgram(app, () => app)),
      settings: z.toJSONSchema(settings, { io: 'input', unrepresentable: 'any' }),
      openapi: openApiDocument(routesOf(app.plugins)),
      migrations: await app.kernel.database.work(systemActor('migration'), (work) =>
        describeMigrations(work, app.migrations),
      ),
    });
  } finally {
    await app.close();
  }
}

/** Wording is no promise. A field that is called `description` has a schema, and stays. */
const withoutProse = (value) =>
  JSON.parse(JSON.stringify(value), (key, part) =>
    ['description', 'summary'].includes(key) && typeof part === 'string' ? undefined : part,
  );
