// What the option `objective` makes of a file's roads. From here on every instance is one of camera placement.
import { asCover, isQubo, type Objective } from '../../instance/objectives.js';
import { summarizeTaxes } from '../../instance/score.js';
import type { ParseContext } from '../context.js';
import { badOption } from '../diagnostics.js';
import type { Draft } from './draft.js';
import { checkSizes, validate, type Validated } from './validate.js';

/** `objective` is absent for `cover`. */
export function validateFor(draft: Draft, context: ParseContext): Validated & { objective?: Objective } {
  const { options } = context;
  const objective = options.objective ?? (draft.isQubo ? 'qubo' : 'cover');
  if (draft.isQubo && objective !== 'qubo' && objective !== 'maxQubo')
    throw badOption(
      'objective',
      `The file is a QUBO in qbsolv's format, but \`objective\` is ${objective}. Leave it out to minimise, or give maxQubo.`,
    );
  if (objective === 'cover') return validate(draft, context);

  // A matrix is the Q of xᵀQx, in which an entry and its mirror image both count.
  const isWholeQ = draft.isMatrix && isQubo(objective) && objective !== 'symmetricQubo';
  // The objective says what a loop is: a linear term, or an edge that is never cut.
  const loops = options.loops === 'refuse' ? 'keep' : options.loops;
  const duplicates = options.duplicates === 'refuse' && isWholeQ ? 'sum' : options.duplicates;
  const own = { ...context, options: { ...options, loops, duplicates } };
  const written = validate({ ...draft, k: draft.k ?? 0 }, own).instance;
  const instance = asCover(written, objective, isWholeQ && draft.isTriangle ? 2 : 1);
  const taxes = summarizeTaxes(instance);
  checkSizes(taxes, instance, context);
  return { instance, taxes, objective };
}
