import assert from 'node:assert/strict';
import type { Job } from '../schemas/job.js';

export const SAMPLE = '4 4 1\n1 2 10\n2 3 20\n3 4 30\n4 1 30\n';

export type Answer = NonNullable<Job['result']>;

/** Rejects unless the reply is a success. */
export async function call<T>(url: string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  const text = await response.text();
  assert(response.ok, `${url}: ${text}`);
  return JSON.parse(text) as T;
}

export function solve(url: string, body: string | Blob, query = ''): Promise<Answer> {
  return call(`${url}/v1/solve?${query}`, { method: 'POST', body });
}

/** A random instance as judge text. */
export async function generate(url: string, n: number, m: number, k: number, seed = 1): Promise<string> {
  const response = await fetch(`${url}/v1/generate?n=${n}&m=${m}&k=${k}&seed=${seed}`, {
    headers: { accept: 'text/plain' },
  });
  assert(response.ok);
  return response.text();
}

/** Checks an answer against its instance, with none of the service's code. */
export function isValid(instance: string, { cameras, score, upperBound }: Answer): boolean {
  const [[, , k], ...roads] = instance
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const chosen = new Set(cameras);
  const profit = roads.reduce((sum, [u, v, tax]) => sum + (chosen.has(u) || chosen.has(v) ? tax : 0), 0);
  return (
    chosen.size === cameras.length && chosen.size <= k && profit === score.profit && upperBound >= profit
  );
}
