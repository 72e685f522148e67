// A plan is one camera set of an answer: the best, or an alternative.
import type { Progress } from '../../client/index.js';

export type Plan = Pick<Progress, 'cameras' | 'profit' | 'upperBound'>;

export const isProved = ({ profit, upperBound }: Plan) => profit === upperBound;

export const rankName = (rank: number) => (rank === 0 ? 'Best plan' : `Alternative ${rank}`);
