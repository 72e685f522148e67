import type { Reading } from '../../../schemas/reading.js';
import { metresPerUnit } from '../../formats/network/coordinates.js';
import type { Network } from '../../formats/read-network.js';
import { writeJsonInstance } from '../../formats/writers/instance.js';
import { writeLp } from '../../formats/writers/lp.js';
import { LP_TYPE } from '../../media-types.js';
import { constraintsOf } from '../../rules/demands.js';
import {
  endsBytes,
  junctionBytes,
  junctionLabelsBytes,
  labelsBytes,
  linearCost,
  NUMBER_BYTES,
} from '../cost.js';
import { sizesOf, streetsBytes, TEXT_WRITER_COPIES, totalsBytes } from '../cost.js';
import type { Ruled } from '../../rules/index.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ConvertTask extends Network {
  readonly kind: 'convert';
  readonly options: Consuming<'convert', Scheduling & Ruled>;
  readonly reading: Reading;
}

/** A term, with its share of its row's name and limit. */
const LP_ENTRY_BYTES = 60;

/** The longest spelling of any of these amounts. */
function amountBytes(amounts: Float64Array | undefined, decimals: number): number {
  const largest = amounts?.reduce((most, units) => Math.max(most, Math.abs(units)), 0) ?? 0;
  return Math.max(largest.toFixed(0).length, decimals + 1) + '.'.length;
}

/** The lines that `writeLp` gives each junction, road and entry. A model may be as large as the memory, so this is close. */
function lpBytes(task: ConvertTask): number {
  const { n, tax, value, decimals } = task.instance;
  const [x, w] = [`x${n}`, `w${tax.length}`];
  const term = (variable: string, amounts?: Float64Array) =>
    `\n + ${variable} `.length + amountBytes(amounts, decimals);
  const road = term(w, tax) + 2 * ` road${tax.length}a: ${x} - ${w} <= 0\n`.length + ` ${w} <= 1\n`.length;
  const junction = term(x, value) + ` ${x}\n`.length;
  // A comment may spell each byte of a name as an escape of two.
  const comments =
    2 * totalsBytes(task) + (task.names ? n * `\\ ${x} is \n`.length + 2 * labelsBytes(task, n) : 0);
  const rows = task.options.rules ? task.options.rules.entries * LP_ENTRY_BYTES : 2 * n * term(x);
  return tax.length * road + n * junction + comments + rows;
}

export const convertKind: Kind<'convert', ConvertTask, ConvertTask> = {
  read(request) {
    // A body that can be solved can be converted.
    const { network, options, reading } = request.readNetwork('solve');
    return { kind: 'convert', ...network, options, reading };
  },

  cost(task, mediaType) {
    const sizes = sizesOf(task);
    if (mediaType === LP_TYPE) {
      const entries = task.options.rules?.entries ?? 2 * sizes.n;
      // The rows themselves take about as much as their text.
      const bytesPerItem = 16 + (LP_ENTRY_BYTES * entries) / (1 + sizes.n + sizes.m);
      return linearCost(sizes, lpBytes(task), bytesPerItem, TEXT_WRITER_COPIES);
    }
    const listed = task.names || task.instance.value ? sizes.n : (task.details?.junction.length ?? 0);
    const roads =
      endsBytes(task) + sizes.m * NUMBER_BYTES + streetsBytes(task) + junctionLabelsBytes(task, listed);
    return linearCost(sizes, roads + labelsBytes(task, listed) + listed * junctionBytes(task));
  },

  run: (task) => task,

  writers: {
    'application/json': (task) =>
      writeJsonInstance(task, {
        reading: { ...task.reading, metresPerUnit: metresPerUnit(task) },
        warnings: task.warnings,
      }),
    [LP_TYPE]: (task) => writeLp(task, constraintsOf(task)),
  },
};
