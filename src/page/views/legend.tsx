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
