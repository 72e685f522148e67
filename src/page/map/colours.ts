import { PALETTE, type Scene } from './scene.js';

/** A canvas cannot use the style sheet's variables, so it asks for their values. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export const palette = () =>
  Object.fromEntries(PALETTE.map((name) => [name, colour(name)])) as Scene['palette'];
