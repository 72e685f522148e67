// Preloaded into the service's threads. Their warm-up is half of what a start costs, and the tests start it over a
// hundred times. The processes of test/serve.test.ts and others still go through it.
import { workerData } from 'node:worker_threads';

if (workerData?.warmsUp) workerData.warmsUp = false;
