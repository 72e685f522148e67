/** `EPSG:32643` for any usual spelling of it, and nothing for longitude and latitude. */
export function crsOf(name: unknown): string | undefined {
  const code =
    typeof name === 'string'
      ? /epsg\W{1,2}(?:[\d.]+[:/])?(\d{4,6})\s*$/i.exec(name.slice(0, 200))?.[1]
      : undefined;
  return code && code !== '4326' ? `EPSG:${code}` : undefined;
}
