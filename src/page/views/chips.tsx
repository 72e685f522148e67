import { useLayoutEffect, useRef } from 'preact/hooks';

export interface Chip {
  readonly text: string;
  readonly kind?: string;
  readonly remove: () => void;
}

interface Props {
  readonly label: string;
  readonly chips: readonly Chip[];
  /** The id of what gets the focus when the last chip has gone. */
  readonly fallbackId: string;
}

/** Settings that are in force. A click removes one, and passes the focus to its neighbour. */
export function Chips({ label, chips, fallbackId }: Props) {
  const group = useRef<HTMLDivElement>(null);
  const removed = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (removed.current === undefined) return;
    const next = group.current?.children[Math.min(removed.current, chips.length - 1)];
    ((next as HTMLElement | undefined) ?? document.getElementById(fallbackId))?.focus();
    removed.current = undefined;
  });
  return (
    <div class="chips" role="group" aria-label={label} ref={group}>
      {chips.map(({ text, kind = 'set', remove }, index) => (
        <button
          key={text}
          type="button"
          class={kind}
          aria-label={`Remove ${text}`}
          onClick={() => {
            removed.current = index;
            remove();
          }}
        >
          {text} ×
        </button>
      ))}
    </div>
  );
}
