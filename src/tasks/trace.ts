import type { TraceReply } from '../../schemas/trace.js';
import type { Instance } from '../instance/instance.js';
import { toMoney } from '../instance/score.js';
import type { Trace } from '../solver/types.js';

/** The field that a reply's `solver` gains, in the caller's money. */
export function traceField(trace: Trace | undefined, instance: Instance): { trace?: TraceReply } {
  if (!trace) return {};
  const methods = trace.methods.map((method) => ({
    ...method,
    profitGained: toMoney(method.profitGained, instance),
    boundLowered: toMoney(method.boundLowered, instance),
  }));
  return { trace: { presolved: trace.presolved, cores: [...trace.cores], methods } };
}
