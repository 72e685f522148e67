import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatExact } from '../../model/format.js';

const FIRST_ITEMS = 100;

interface Props<Item> {
  readonly items: readonly Item[];
  readonly label: string;
  readonly children: (shown: readonly Item[]) => ComponentChildren;
}

/** A box that scrolls. Thousands of rows would hold up the page, so they come as they are asked for. */
export function LongList<Item>({ items, label, children }: Props<Item>) {
  const [count, setCount] = useState(FIRST_ITEMS);
  return (
    <div class="long-list wide" role="group" aria-label={label} tabIndex={0}>
      {children(items.slice(0, count))}
      {items.length > count && (
        <button type="button" class="link" onClick={() => setCount(4 * count)}>
          Show more of the {formatExact(items.length)}
        </button>
      )}
    </div>
  );
}
