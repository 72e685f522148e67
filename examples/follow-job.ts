// Starts a long solve, and stops it once it is provably within 8% of the best: npx tsx examples/follow-job.ts
import { LeafwatchClient, type Progress } from 'leafwatch/client';

const client = new LeafwatchClient(process.env.LEAFWATCH_URL ?? 'http://localhost:3000');

const instance = await client.generate({ shape: 'complete', n: 300, k: 80 });
const { id } = await client.submitJob(instance, { timeBudgetMs: 600_000, effort: 'full' });

function onProgress({ profit, upperBound, elapsedMs }: Progress): void {
  console.log(`${Math.round(elapsedMs)} ms: ${profit}, and at most ${upperBound}`);
  if (upperBound <= 1.08 * profit) client.cancelJob(id).catch(console.error);
}

const { state, result } = await client.followJob(id, { onProgress });
console.log(`${state} with ${result?.cameras.length} cameras`);
