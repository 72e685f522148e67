import type { Problem } from '../../errors.js';
import { badOption } from '../diagnostics.js';

export function unknownUnit(option: string): Problem {
  const cause = `\`${option}\` depends on distances on the ground, and the system of the coordinates is unknown.`;
  return badOption(
    option,
    `${cause} Name it with the option \`crs\`: an EPSG code, such as 4326 for degrees.`,
  );
}
