import type { OptionsOf } from '../../schemas/options.js';
import { badOption, checkCount, plural } from '../formats/diagnostics.js';
import type { InputLimits } from '../limits.js';
import { pairCount, STRUCTURED_SHAPES } from '../instance/generate-shapes.js';
import { roadCountOf, type Recipe } from '../instance/generate.js';

/** Refuses a request for an instance that cannot exist, or that is over a limit. */
export function planRecipe(options: OptionsOf<'generate'>, limits: InputLimits): Recipe {
  const { shape, n, m, k = Math.ceil(n / 10), connected, width, minTax, maxTax } = options;
  const recipe = { ...options, k };
  checkCount(n, limits.junctions, 'junction');
  if (minTax > maxTax) throw badOption('minTax', `minTax=${minTax} is above maxTax=${maxTax}. Swap them.`);
  if (width !== undefined && (shape === 'uniform' || !STRUCTURED_SHAPES[shape].defaultWidth)) {
    throw badOption('width', `The shape ${shape} has no \`width\`. Leave it out.`);
  }
  if (width !== undefined && width >= n) throw badOption('width', `width=${width} must be below n=${n}.`);

  const roads = roadCountOf(recipe);
  const junctions = plural(n, 'junction');
  if (m !== undefined && m !== roads) {
    throw badOption(
      'm',
      `The shape ${shape} on ${junctions} has ${plural(roads, 'road')}, not ${m}. Leave out \`m\`.`,
    );
  }
  if (roads > pairCount(n)) {
    throw badOption(
      'm',
      `m=${m} is more roads than the ${pairCount(n)} pairs of ${junctions}. Lower it, or raise \`n\`.`,
    );
  }
  if (connected && roads < n - 1) {
    throw badOption('m', `m=${m} is too few roads to connect ${junctions}. Use at least ${n - 1}.`);
  }
  checkCount(roads, limits.roads, 'road');
  return recipe;
}
