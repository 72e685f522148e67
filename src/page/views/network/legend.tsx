import type { Marks } from '../../model/marks.js';

/** Each entry is the classes of a swatch, and its meaning. */
export function Legend({ entries }: { entries: Record<string, string> }) {
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(entries).map(([swatch, meaning]) => (
        <li key={swatch}>
          <i class={swatch} />
          {meaning}
        </li>
      ))}
    </ul>
  );
}

export function MapLegend({ meanings }: Pick<Marks, 'meanings'>) {
  const dots = Object.entries(meanings).map(([name, meaning]) => [`dot ${name}`, meaning] as const);
  const roads: Record<string, string> = meanings.camera
    ? { 'road gain': 'Watched gain', 'road loss': 'Watched loss', 'road gain unwatched': 'Unwatched' }
    : { 'road gain': 'Gain', 'road loss': 'Loss' };
  return <Legend entries={{ ...Object.fromEntries(dots), ...roads }} />;
}
