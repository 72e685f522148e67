import type { JunctionDetails } from '../../formats/network/details.js';
import { packNames } from '../../formats/values/names.js';
import { writeJsonInstance, writeJudgeText } from '../../formats/writers/instance.js';
import { DISTRICTS } from '../../instance/generate-city.js';
import { generate, type Recipe, roadCountOf, sitesOf } from '../../instance/generate.js';
import type { Instance } from '../../instance/instance.js';
import { linearCost } from '../cost.js';
import { planRecipe } from '../recipe.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface GenerateTask {
  readonly kind: 'generate';
  readonly options: Consuming<'generate', Scheduling & Recipe>;
}

/** The instance, two permutations, and the pairs drawn so far. */
const BYTES_PER_ITEM = 40;

export const generateKind: Kind<'generate', GenerateTask, Instance> = {
  read(request) {
    const options = request.readOptions();
    return { kind: 'generate', options: { ...options, ...planRecipe(options, request.limits) } };
  },

  cost({ options }) {
    const { n, minTax, maxTax } = options;
    const m = roadCountOf(options);
    const longestRoad = `[${n},${n},],`.length + Math.max(`${minTax}`.length, `${maxTax}`.length);
    const longestJunction =
      options.shape === 'city'
        ? `{"id":${n},"x":12.345678,"y":-12.345678,"cost":1500,"group":"north-west"},`.length
        : 0;
    return linearCost({ n, m }, m * longestRoad + n * longestJunction, BYTES_PER_ITEM);
  },

  run: ({ options }) => generate(options),

  writers: {
    'text/plain': (instance) => writeJudgeText(instance),
    'application/json': (instance, { options }) =>
      writeJsonInstance({ instance, details: options.shape === 'city' ? cityDetails(options) : undefined }),
  },
};

function cityDetails(recipe: Recipe): JunctionDetails {
  const junction = new Int32Array(recipe.n).map((_, row) => row);
  const rule = new Uint8Array(recipe.n);
  return { junction, ...sitesOf(recipe), costDecimals: 0, groupNames: packNames(DISTRICTS), rule };
}
