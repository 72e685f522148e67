// npm run bench -- [suite ...] [--seconds N] [--jobs N] [--chart FILE] [--folder DIR] [--without METHOD ...]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chaos } from './chaos.js';
import { command } from './command.js';
import { kernel } from './kernel.js';
import { largest } from './largest.js';
import { memory } from './memory.js';
import { methods } from './methods.js';
import { page } from './page.js';
import { planning } from './planning.js';
import { published } from './published.js';
import { reading } from './reading.js';
import { rules } from './rules.js';
import { scaling } from './scaling.js';
import { search } from './search.js';
import { service } from './service.js';
import { soak } from './soak.js';
import { cleanUp } from '../harness/processes.js';
import { structure } from './structure.js';
import type { Suite } from './support/report.js';
import { threads } from './threads.js';

/** These run when no suite is named. */
const QUICK: Record<string, Suite> = {
  service,
  command,
  reading,
  search,
  methods,
  structure,
  kernel,
  memory,
  threads,
  planning,
  rules,
};
const SUITES: Record<string, Suite> = { ...QUICK, page, chaos, soak, scaling, largest, published };

const {
  positionals,
  values: { chart, folder, without, ...lengths },
} = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string' },
    jobs: { type: 'string' },
    chart: { type: 'string' },
    folder: { type: 'string' },
    without: { type: 'string', multiple: true },
  },
});
const flags = Object.fromEntries(Object.entries(lengths).map(([name, value]) => [name, Number(value)]));
const names = positionals.length > 0 ? positionals : Object.keys(QUICK);
if (
  !names.every((name) => Object.hasOwn(SUITES, name)) ||
  !Object.values(flags).every((value) => value > 0)
) {
  console.error(
    `usage: npm run bench -- [${Object.keys(SUITES).join('|')} ...] [--seconds N] [--jobs N] [--chart FILE] [--folder DIR] [--without METHOD ...]`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await SUITES[name]({ ...flags, chart, folder, without });
  cleanUp();
}
