/** A canvas cannot use the style sheet's variables, so it asks for their values. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
