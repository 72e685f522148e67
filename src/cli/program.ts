// The commands and their help.
import { Command, Option } from 'commander';
import { version } from '../package.js';
import { DEFAULT_OUT } from './batch/solve-batch.js';
import { convert } from './convert.js';
import { curve } from './curve.js';
import { EXIT_HELP } from './exit.js';
import { addOptionFlags } from './flags.js';
import { generate } from './generate.js';
import { score } from './score.js';
import { solve } from './solve.js';

const INSTANCE = 'judge text, JSON, a table, a workbook, GeoJSON, GraphML or any other --format';
const JUNCTIONS = [
  '--junctions <file>',
  'A table or GeoJSON points: id, x, y, cost, value, group, rule.',
] as const;

const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

export function createProgram(): Command {
  const program = new Command('leafwatch')
    .description('Places at most K cameras on a road network for the most tax, and proves how good that is.')
    .version(version)
    .exitOverride()
    .addHelpText('afterAll', `\n${EXIT_HELP}`);

  addOptionFlags(program.command('solve'), 'solve')
    .summary('solve an instance or a folder of them, with no server')
    .description(
      'Prints the number of cameras, then their junctions. Ctrl-C prints the best set so far. ' +
        'Given several files or a folder, it writes each answer to a file, and prints a table with the total score.',
    )
    .argument('[instances...]', `${INSTANCE} (default: standard input)`)
    .option('--out <folder>', `Where to write the answers. Default for several instances: ${DEFAULT_OUT}.`)
    .option(...JUNCTIONS)
    .option('--json', 'Print the reply of POST /v1/solve, or for several instances the table as JSON.')
    .addOption(
      new Option('--csv', 'Print a row for each camera, for a spreadsheet.').conflicts(['json', 'geojson']),
    )
    .addOption(
      new Option('--geojson', 'Print the cameras and roads as GeoJSON. It needs coordinates.').conflicts(
        'json',
      ),
    )
    .addHelpText(
      'after',
      examples(
        'leafwatch solve < in.txt',
        'leafwatch solve town.csv -k 5 --required Bridge --json',
        'leafwatch solve tests/ --time-budget-ms 5000',
      ),
    )
    .action(solve);

  addOptionFlags(program.command('score'), 'score')
    .summary('judge an answer')
    .description('Judges an answer by the rules of the contest, and works out its score.')
    .argument('<instance>', `${INSTANCE}; - is standard input`)
    .argument('[answer]', 'the output of solve (default: standard input, unless --cameras is given)')
    .option(...JUNCTIONS)
    .option('--json', 'Print the reply of POST /v1/score.')
    .addHelpText(
      'after',
      examples('leafwatch score in.txt out.txt', 'leafwatch solve in.txt | leafwatch score in.txt'),
    )
    .action(score);

  addOptionFlags(program.command('curve'), 'curve')
    .summary('find how many cameras are worth buying')
    .description(
      'Prints the profit and its bound for each allowance up to K, or with --over money for each budget, as CSV. Ctrl-C prints the curve so far.',
    )
    .argument('[instance]', `${INSTANCE} (default: standard input)`)
    .option(...JUNCTIONS)
    .option('--json', 'Print the reply of POST /v1/curve, which has the cameras too.')
    .addHelpText(
      'after',
      examples(
        'leafwatch curve town.csv -k 12 --share 0.9',
        'leafwatch curve town.csv --junctions sites.csv --over money --money-budget 20000',
      ),
    )
    .action(curve);

  addOptionFlags(program.command('convert'), 'convert')
    .summary('show how an instance is read, or write it for another solver')
    .description('Prints the instance as JSON, with how it was read: the reply of POST /v1/convert.')
    .argument('[instance]', `${INSTANCE} (default: standard input)`)
    .option(...JUNCTIONS)
    .option('--lp', 'Print the model with its rules, in CPLEX LP format.')
    .addHelpText(
      'after',
      examples('leafwatch convert roads.xlsx -k 5', 'leafwatch convert in.txt --min-hops 2 --lp > model.lp'),
    )
    .action(convert);

  addOptionFlags(program.command('generate'), 'generate')
    .summary('make an instance')
    .description('Prints a random or structured instance as judge text.')
    .option('--json', 'Print it as JSON.')
    .addHelpText('after', examples('leafwatch generate -n 500 -m 124750 -k 50 | leafwatch solve'))
    .action(generate);

  addProcess(program, 'serve', 'run the HTTP service and its page', 'serve');
  addProcess(program, 'worker', 'run jobs from the server at REDIS_URL', 'work');
  return program;
}

function addProcess(program: Command, name: string, summary: string, role: 'serve' | 'work'): void {
  program
    .command(name)
    .summary(summary)
    .description(
      `Starts a process to ${summary}, until SIGTERM or Ctrl-C. Other settings come from the environment: ` +
        'WORKERS, DATA_DIR, REDIS_URL, API_KEYS and the rest are in docs/operations.md.',
    )
    .option('--host <address>', 'Where to listen. Default: HOST, or 127.0.0.1.')
    .option('--port <number>', 'Default: PORT, or 3000.')
    .action(
      async ({ host = process.env.HOST, port = process.env.PORT }: Record<string, string | undefined>) =>
        (await import('../serve.js'))[role]({ ...process.env, HOST: host, PORT: port }),
    );
}
