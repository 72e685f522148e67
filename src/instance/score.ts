// The contest's score:  final = max(0, profit) / (averageDegree × K × max(1, averageTax)).
import type { Instance } from './instance.js';
import { isConnected } from './roads.js';

export const CONTEST = { junctions: 500, minTax: -998, maxTax: 1000 } as const;

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** What every reply says of an instance's taxes, found once while it is read. Sums are in units. */
export interface TaxSummary {
  readonly total: number;
  /** With the sizes of the junctions' values. */
  readonly totalSize: number;
  readonly withinContestRange: boolean;
}

export interface Normalization {
  averageDegree: number;
  k: number;
  averageTax: number;
  taxFactor: number;
  denominator: number;
}

export interface Score {
  profit: number;
  absolute: number;
  final: number;
}

export function summarizeTaxes({
  tax,
  value,
  decimals,
}: Pick<Instance, 'tax' | 'value' | 'decimals'>): TaxSummary {
  const { minTax, maxTax } = CONTEST;
  let total = 0;
  let totalSize = 0;
  let isInRange = decimals === 0 && !value;
  for (let road = 0; road < tax.length; road++) {
    const units = tax[road];
    total += units;
    totalSize += Math.abs(units);
    if (units < minTax || units > maxTax) isInRange = false;
  }
  for (let junction = 0; value && junction < value.length; junction++) totalSize += Math.abs(value[junction]);
  return { total, totalSize, withinContestRange: isInRange };
}

/** The limit on M needs no check: 500 junctions have only 124,750 pairs. */
export function isWithinContestLimits(instance: Instance, taxes: TaxSummary): boolean {
  const { n, k, tax } = instance;
  const sizesFit = n <= CONTEST.junctions && tax.length >= 1 && k >= 1 && k <= n;
  return sizesFit && taxes.withinContestRange && isConnected(instance);
}

/** One correctly rounded division, so the result prints as the exact decimal. */
export function toMoney(units: number, { decimals }: Pick<Instance, 'decimals'>): number {
  return units / POWERS_OF_TEN[decimals];
}

/** The fewest whole units that are worth at least `money`. */
export function toUnits(money: number, instance: Pick<Instance, 'decimals'>): number {
  const nearest = Math.round(money * POWERS_OF_TEN[instance.decimals]);
  return toMoney(nearest, instance) >= money ? nearest : nearest + 1;
}

export function normalizationOf(instance: Instance, taxes: TaxSummary): Normalization {
  const { n, k, tax } = instance;
  const averageDegree = tax.length && (2 * tax.length) / n;
  const averageTax = tax.length && toMoney(taxes.total, instance) / tax.length;
  const taxFactor = Math.max(1, averageTax);
  return { averageDegree, k, averageTax, taxFactor, denominator: averageDegree * k * taxFactor };
}

export function scoreOf(profit: number, { denominator }: Normalization): Score {
  const absolute = Math.max(0, profit);
  return { profit, absolute, final: denominator && absolute / denominator };
}
