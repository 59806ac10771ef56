import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Option } from 'commander';
import type { ExchangePlugin } from '../../plugins/exchange/index.js';
import { InvalidInput, systemActor, searchWords, type PluginCommand } from '../../server/index.js';
import { fileRefusal } from '../source-files.js';

interface Options {
  matrix?: string;
  format?: 'json' | 'csv' | 'xlsx';
  output?: string;
  search?: string;
  filter?: string[];
  template?: boolean;
}

const EXAMPLES = `
Examples:
  musterbook export > musterbook.json
  musterbook export equipment --filter status=active > equipment.csv
  musterbook export --matrix Saltmarch --output saltmarch.xlsx
  musterbook export --template --output rulebook.xlsx`;

async function print(piece: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

function filterOf(pair: string): [string, string] {
  const [, field, value] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
  if (!field || value === undefined) throw InvalidInput.at('--filter', 'Write it as FIELD=VALUE.');
  return [field, value];
}

function formatOf(section: string | undefined, options: Options) {
  const { format, output = '', matrix, search, filter, template } = options;
  const named = (['json', 'csv', 'xlsx'] as const).find(
    (name) => extname(output).toLowerCase() === `.${name}`,
  );
  const wantsSheet = Boolean(section ?? matrix ?? search ?? filter ?? template);
  const chosen = format ?? named ?? (wantsSheet ? 'csv' : 'json');
  if (chosen === 'json' && wantsSheet) {
    throw InvalidInput.at('--format', 'A bundle holds everything. Export a part as csv or xlsx.');
  }
  if (section && matrix)
    throw InvalidInput.at('--matrix', 'Export a section or a matrix, not both.');
  if (chosen === 'xlsx' && !output && process.stdout.isTTY) {
    throw InvalidInput.at('--output', 'Name a file for the workbook.');
  }
  return chosen;
}

async function exportTo(
  exchange: ExchangePlugin,
  section: string | undefined,
  options: Options,
  write: typeof print,
) {
  const { matrix: house, template, search, filter = [] } = options;
  const format = formatOf(section, options);
  if (format === 'json') return exchange.exportBundle(write);
  const { bytes } = await exchange.exportSheets(systemActor('command line'), {
    format,
    house,
    template,
    section: section === undefined ? undefined : exchange.registry.require(section),
    listing: { words: searchWords(search), values: filter.map(filterOf) },
  });
  await write(bytes);
}

export function exportCommand(exchange: ExchangePlugin): PluginCommand {
  return (program) => {
    program
      .command('export')
      .description('print everything as a bundle, or content as a spreadsheet')
      .argument('[section]', 'one section of the rulebook, such as equipment')
      .option('--matrix <house>', 'a house’s list prices, as items by fighter types')
      .addOption(
        new Option('--format <format>', 'by default, as the output is named').choices([
          'json',
          'csv',
          'xlsx',
        ]),
      )
      .option('-o, --output <file>', 'write to a file')
      .option('--search <words>', 'only the rows with these words')
      .option(
        '--filter <field=value>',
        'only the rows with this value or key',
        (pair, all: string[] = []) => [...all, pair],
      )
      .option('--template', 'leave out the rows, or the prices of a matrix')
      .addHelpText('after', EXAMPLES)
      .action(async (section: string | undefined, options: Options) => {
        const { output } = options;
        if (!output) return exportTo(exchange, section, options, print);
        // The file is opened by the first piece, so that a refusal leaves an old one as it was.
        let flag = 'w';
        await exportTo(exchange, section, options, async (piece) => {
          await writeFile(output, piece, { flag }).catch(fileRefusal(output));
          flag = 'a';
        });
      });
  };
}
