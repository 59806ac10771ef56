import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Option } from 'commander';
import { toDot, toMermaid, toSvg, type StateMachines } from '../../plugins/state-machine/index.js';
import { SetupError, type PluginCommand } from '../../server/index.js';

const WRITERS = { svg: toSvg, dot: toDot, mermaid: toMermaid };
type Format = keyof typeof WRITERS;

const EXTENSIONS: Record<string, Format> = { '.dot': 'dot', '.gv': 'dot', '.mmd': 'mermaid' };

const EXAMPLES = `
Examples:
  musterbook graph Fighter --output fighter.svg
  musterbook graph Roster --format mermaid`;

export function graphCommand(stateMachine: StateMachines): PluginCommand {
  async function draw(model: string, { format, output }: { format?: Format; output?: string }) {
    const write = WRITERS[format ?? EXTENSIONS[extname(output ?? '')] ?? 'svg'];
    const diagram = await write(stateMachine.machineOf(model).graph);
    if (!output) return void process.stdout.write(diagram);
    await writeFile(output, diagram).catch(({ code }: NodeJS.ErrnoException) => {
      throw new SetupError(`${output} cannot be written (${code}): choose another --output.`);
    });
  }

  return (program) =>
    program
      .command('graph')
      .description("draw a model's states and transitions")
      .argument(
        '<model>',
        'a model with a state machine, such as Fighter, or Model.field for one of several',
      )
      .addOption(
        new Option('-f, --format <format>', "the default is the file's, or svg").choices(
          Object.keys(WRITERS),
        ),
      )
      .option('-o, --output <file>', 'write to a file instead of standard output')
      .addHelpText('after', EXAMPLES)
      .action(draw);
}
