// The few numbers by which a plan is judged.
import {
  isWithinContestLimits,
  normalizationOf,
  scoreOf,
  summarizeTaxes,
  toMoney,
} from '../../instance/score.js';
import { profitOf } from '../../instance/profit.js';
import type { Progress } from '../../client/index.js';
import { formatExact, formatShare } from './format.js';
import { findAll, moneyOf, perNetwork, scaleToUnits, type Network } from './network.js';
import { allowanceOf, existingOf, pinsOf, rulesOf, type Question } from './question.js';

export interface Figures {
  readonly profit: number;
  /** Of all the positive taxes and values. A cut or a QUBO has none. */
  readonly share?: number;
  /** Of the new cameras, if each has a cost. */
  readonly cost?: number;
  readonly newCameras: number;
  readonly existingCameras: number;
}

export function figuresOf(
  network: Network,
  { options, reading }: Question,
  { cameras, profit }: Pick<Progress, 'cameras' | 'profit'>,
): Figures {
  const pins = pinsOf(network, options);
  const added = findAll(network, cameras).filter((camera) => pins.get(camera) !== 'existing');
  const isCover = !reading.objective && network.reading.format !== 'qubo';
  return {
    profit,
    share: isCover && network.gains > 0 ? profit / moneyOf(network, network.gains) : undefined,
    cost: costOf(network, added),
    newCameras: added.length,
    existingCameras: cameras.length - added.length,
  };
}

function costOf(network: Network, cameras: readonly number[]): number | undefined {
  const costs = Float64Array.from(cameras, (camera) => network.cost[camera]);
  if (!network.hasCosts || !costs.every(Number.isFinite)) return undefined;
  const decimals = scaleToUnits(costs);
  return toMoney(
    costs.reduce((sum, cost) => sum + cost, 0),
    { decimals },
  );
}

/** By their headings, in the order in which they are shown. */
export const figuresInWords = ({ profit, share, cost, newCameras, existingCameras }: Figures) => ({
  Profit: formatExact(profit),
  'Share covered': share === undefined ? undefined : formatShare(share),
  Cost: cost === undefined ? undefined : formatExact(cost),
  Cameras:
    formatExact(newCameras) + (existingCameras > 0 ? ` + ${formatExact(existingCameras)} existing` : ''),
});

/** What any set of junctions earns, whatever the rules say of it. */
export const earningsOf = (network: Network, cameras: readonly number[]) =>
  moneyOf(network, profitOf(network.instance, Int32Array.from(new Set(cameras))));

/** What the new cameras add, if there are existing ones. */
export function additionInWords(network: Network, { options }: Question, profit: number): string | undefined {
  const existing = existingOf(network, options);
  if (existing.length === 0) return undefined;
  const alone = earningsOf(network, existing);
  return `The existing cameras earn ${formatExact(alone)} alone, and the new ones add ${formatExact(profit - alone)}.`;
}

const taxesOf = perNetwork(({ instance }) => summarizeTaxes(instance));
const fitsContest = perNetwork((network) =>
  isWithinContestLimits({ ...network.instance, k: 1 }, taxesOf(network)),
);

/** Numbered junctions within the contest's limits, with a K of their own and no rule. */
export function isContest({ options, stated, junctions }: Question, network: Network): boolean {
  const isPlain = !junctions && !network.areNamed && !network.hasCosts && stated.k !== undefined;
  return isPlain && Object.keys(rulesOf({ ...options, k: undefined })).length === 0 && fitsContest(network);
}

/** The contest's score is worked out here, so that an alternative and a stopped solve have one too. */
export function scoringOf(network: Network, question: Question, profit: number) {
  const normalization = normalizationOf(
    { ...network.instance, k: allowanceOf(question, network) },
    taxesOf(network),
  );
  return { normalization, score: scoreOf(profit, normalization) };
}
