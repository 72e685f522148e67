export interface Chip {
  readonly text: string;
  readonly kind?: string;
  readonly remove: () => void;
}

/** Settings that are in force. A click removes one. */
export function Chips({ label, chips }: { label: string; chips: readonly Chip[] }) {
  return (
    <div class="chips" role="group" aria-label={label}>
      {chips.map(({ text, kind = 'set', remove }) => (
        <button key={text} type="button" class={kind} aria-label={`Remove ${text}`} onClick={remove}>
          {text} ×
        </button>
      ))}
    </div>
  );
}
