// An answer as a table for a spreadsheet.
import type { SolveReply } from '../../schemas/replies.js';
import { detailRowsOf } from '../formats/network/details.js';
import type { Network } from '../formats/read-network.js';
import { writeAnswerCsv } from '../formats/writers/answer.js';
import { traitsOf } from '../formats/writers/instance.js';
import { Junctions } from '../rules/junctions.js';
import type { Pinned } from '../rules/rule.js';
import type { Questions } from '../solver/index.js';
import { junctionBytes, junctionLabelsBytes, labelsBytes, mostCameras, NUMBER_BYTES } from './cost.js';

/** A row's status, its plan and that plan's profit, and the commas. */
const ROW_BYTES = 30 + NUMBER_BYTES;

/** Beside what the explanation and the sensitivity take in any format. */
export function tableBytes(task: Pinned & { readonly options: Questions }): number {
  const { start = [], vanished = [], alternatives = 0 } = task.options;
  const rows = Math.min(task.instance.n, mostCameras(task) + start.length);
  const named =
    labelsBytes(task, rows) + junctionLabelsBytes(task, rows) + Buffer.byteLength(JSON.stringify(vanished));
  return (1 + alternatives) * (named + rows * junctionBytes(task) + (rows + vanished.length) * ROW_BYTES);
}

/** If not, the table is written from the reply alone, and a finished job need not keep its network. */
export function describesJunctions({ instance, details, streets }: Partial<Network>): boolean {
  return (details ?? streets?.names ?? instance?.value) !== undefined;
}

export function writeTable(reply: SolveReply, network: Network): string {
  if (!describesJunctions(network)) return writeAnswerCsv(reply);
  const { instance, details } = network;
  const [junctions, rows] = [new Junctions(network), detailRowsOf(instance.n, details)];
  const describe = traitsOf(network, rows);
  return writeAnswerCsv(reply, (id) => {
    const junction = junctions.find(id);
    if (junction === undefined) return undefined;
    const [x, y] = [details?.x[rows[junction]], details?.y[rows[junction]]];
    return { ...describe(junction), ...(Number.isFinite(x) && { x, y }) };
  });
}
