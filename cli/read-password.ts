import { createInterface } from 'node:readline';
import { InvalidInput } from '../server/index.js';

/** The first line of standard input. A terminal is asked twice, and shows nothing that is typed. */
export async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY;
  const input = createInterface({ input: process.stdin, terminal });
  const lines: AsyncIterator<string> = input[Symbol.asyncIterator]();

  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (line.done) throw InvalidInput.at('', 'No password was given on standard input.');
    return line.value;
  }

  try {
    const password = await ask('Password: ');
    if (terminal && password !== (await ask('Again: '))) {
      throw InvalidInput.at('', 'The two passwords differ.');
    }
    return password;
  } finally {
    input.close();
  }
}
