import { pino, type DestinationStream, type Logger } from 'pino';

const SECRET_FIELDS = ['password', 'token', 'secret', 'authorization', 'cookie'];
const URL_PASSWORD = /(:\/\/[^\s:/@"]*:)[^\s/"]+@/g;
const API_TOKEN = /mb_[\w-]{43}/g;
const CONTROL_CHARACTER = /(?!\n {4})\p{Cc}/gu;

export interface LogOptions {
  level?: string;
  /** Lines for a person rather than JSON. The default on a terminal. */
  pretty?: boolean;
  /** Standard error by default, which leaves standard output to a command's result. */
  destination?: DestinationStream;
}

interface Entry {
  time: string;
  level: string;
  msg?: string;
  err?: { message?: string; stack?: string };
}

export function createLog({
  level = 'info',
  pretty = process.stderr.isTTY,
  destination = process.stderr,
}: LogOptions = {}): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]),
    },
    {
      write(json) {
        const line = json.replace(URL_PASSWORD, '$1[Redacted]@').replace(API_TOKEN, '[Redacted]');
        destination.write(pretty ? readable(JSON.parse(line) as Entry) : line);
      },
    },
  );
}

/** Database errors carry the statement's parameters and the failing row, so only these are kept. */
function describeError(error: unknown): object {
  if (typeof error !== 'object' || error === null) return { message: String(error) };
  const { name, message, code, stack, cause } = error as NodeJS.ErrnoException;
  return { name, message, code, stack, cause: (cause as Error | undefined)?.message };
}

function readable({ time, level, msg = '', err, ...fields }: Entry): string {
  const clock = new Date(time).toTimeString().slice(0, 8);
  const details = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  const summary = [clock, level.toUpperCase().padEnd(5), msg, ...details].join(' ');
  const frames = err?.stack?.split('\n').filter((line) => line.startsWith('    at ')) ?? [];
  const lines = err ? [summary, `    ${err.message}`, ...frames] : [summary];
  // Users' text can reach a message, where it must neither start an entry nor drive the terminal.
  return `${lines.join('\n').replace(CONTROL_CHARACTER, ' ')}\n`;
}
