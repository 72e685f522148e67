// The commands and their help.
import { Command, Option } from 'commander';
import { version } from '../package.js';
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
    .summary('solve an instance, with no server')
    .description('Prints the number of cameras, then their junctions. Ctrl-C prints the best set so far.')
    .argument('[instance]', `${INSTANCE} (default: standard input)`)
    .option(...JUNCTIONS)
    .option('--json', 'Print the reply of POST /v1/solve.')
    .addOption(
      new Option('--geojson', 'Print the cameras and roads as GeoJSON. It needs coordinates.').conflicts(
        'json',
      ),
    )
    .addHelpText(
      'after',
      examples('leafwatch solve < in.txt', 'leafwatch solve town.csv -k 5 --required Bridge --json'),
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
