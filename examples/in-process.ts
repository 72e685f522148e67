// Solves and scores with no server: npx tsx examples/in-process.ts
import { score, solve } from 'leafwatch';

const instance = {
  k: 1,
  roads: [
    ['Mill', 'Inn', 10],
    ['Inn', 'Gate', 20],
    ['Gate', 'Well', 30],
    ['Well', 'Mill', 30],
  ],
};

const best = solve(instance, { timeBudgetMs: 100 });
console.log(`${best.cameras.join(', ')} earns ${best.score.profit}: ${best.status}`);
console.log(`Gate would earn ${score(instance, ['Gate']).score.profit}`);
