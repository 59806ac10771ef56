import { basename, resolve } from 'node:path';
import { choicesSchema, remarksOf } from '../../plugins/exchange/index.js';
import type { ExchangePlugin, FileImport, ImportDetails } from '../../plugins/exchange/index.js';
import type { ContentPlugin } from '../../plugins/content/index.js';
import { counted, parseInput, Refusal, systemActor } from '../../server/index.js';
import type { Database, PluginCommand } from '../../server/index.js';
import * as report from '../import-report.js';
import { readSourceFiles } from '../source-files.js';

const EXAMPLES = `
Files may be CSV, TSV, XLSX, ODS, Markdown, HTML, BattleScribe data, Gyrinx's YAML or JSON
bundles. All of them go live together, or none does.

Examples:
  musterbook import prices.xlsx --dry-run
  musterbook import content/
  musterbook import battlescribe-game/ --money Credits
  musterbook import prices.csv --accept-suggestions
  musterbook import list.md --fighter-type Scout --fighter-type Warden --add-missing
  musterbook import prices.csv --column 'Value=cost' --answer 'cost:65 (50)=65'`;

const actor = systemActor('command line');
const collect = (value: string, all: string[] = []) => [...all, value];

export function importCommand(
  database: Database,
  { content, exchange }: { content: ContentPlugin; exchange: ExchangePlugin },
): PluginCommand {
  const currency = async () => (await content.rulebook()).currency;

  async function importNow(request: FileImport, json: boolean) {
    const result = await database.work(actor, (work) => exchange.importFiles(work, request), {
      readOnly: request.dryRun,
    });
    if (json) return console.log(JSON.stringify(result));
    report.printLines(
      [...report.warningLines(result), ...report.remarkLines(result)],
      console.error,
    );
    report.printLines(report.resultLines(result, await currency()), console.log);
  }

  async function showPreview(request: FileImport) {
    const { preview, result } = await database.work(
      actor,
      (work) => exchange.previewFiles(work, request, Infinity),
      { readOnly: true },
    );
    report.printLines(report.previewLines(preview), console.log);
    // The flags that answer questions belong with the rows, as both are what a dry run is for.
    const details = { ...remarksOf(preview), warnings: preview.warnings };
    report.printLines(report.warningLines(details), console.error);
    report.printLines(report.remarkLines(details), console.log);
    if (preview.ready && result) {
      const lines = [...report.resultLines(result, await currency()), 'This was a dry run.'];
      return report.printLines(lines, console.log);
    }
    const advice = preview.canSkip ? ' --skip-problems would import the other rows.' : '';
    throw new Refusal(
      422,
      `${counted(preview.counts.problem, 'problem')} would stop this import.${advice}`,
    );
  }

  function showRefusal({ message, problems, details }: Refusal, json: boolean) {
    process.exitCode = 1;
    if (json) return console.log(JSON.stringify({ detail: message, problems, ...details }));
    const told = details.questions ? (details as unknown as ImportDetails) : undefined;
    // A question about a whole file needs no line of its own as a problem.
    const asked = new Set(told?.questions.map(({ text }) => text));
    const advice = details.canSkip ? ' --skip-problems leaves out the rows with problems.' : '';
    const listed = [
      ...(told ? report.warningLines(told) : []),
      ...report.problemLines(
        problems.filter(({ path, message }) => path.includes(', row ') || !asked.has(message)),
      ),
      ...(told ? report.remarkLines(told) : []),
    ];
    const lines = problems.length > 0 ? [...listed, `\nNothing was imported.${advice}`] : [message];
    report.printLines(lines, console.error);
  }

  return (program) => {
    program
      .command('import')
      .description('import spreadsheets, BattleScribe data, YAML and bundles, all or nothing')
      .argument('<path...>', 'files and folders')
      .option('--dry-run', 'show what would happen, row by row, and write nothing')
      .option('--json', 'print the result or the problems as JSON')
      .option(
        '--kind <[sheet=]kind>',
        'what a sheet holds: a section, priceMatrix or ignore',
        collect,
      )
      .option('--column <header=role>', 'what a column holds: a field, or ignore', collect)
      .option(
        '--category <text=category>',
        'the category that a heading or a cell stands for',
        collect,
      )
      .option('--fighter-type <name>', 'read the sheet as this fighter type’s list', collect)
      .option('--house <name>', 'the house of fighter types that are named without one')
      .option('--answer <question=answer>', 'settle something that the import asked about', collect)
      .option('--accept-suggestions', 'give each open question its suggested answer')
      .option('--money <cost type>', 'the cost type that is a BattleScribe game’s money')
      .option('--add-missing', 'add the items of a list that the catalogue lacks')
      .option('--skip-problems', 'leave out the rows with problems, and import the rest')
      .option(
        '--encoding <name>',
        'the code page of text that is not Unicode (default: windows-1252)',
      )
      .addHelpText('after', EXAMPLES)
      .action(async (paths: string[], options: { dryRun?: boolean; json?: boolean }) => {
        const { dryRun, json = false } = options;
        const [only = '', ...others] = paths;
        try {
          const request = {
            choices: parseInput(choicesSchema, options),
            ...(await readSourceFiles(paths)),
            title: others.length > 0 ? undefined : `Import of ${basename(resolve(only))}`,
            dryRun,
          };
          await (dryRun && !json ? showPreview(request) : importNow(request, json));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          showRefusal(error, json);
        }
      });
  };
}
