// Where the keyboard is.
import type { OptionName } from '../../model/labels.js';

/** No text fields, which would call up a phone's keyboard. */
const CONTROLS = 'button, summary, a, [tabindex="0"]';

export const fieldId = (name: OptionName) => `field-${name}`;

/** Unfolds whatever hides a field, and puts the cursor in it. */
export function goToField(name: OptionName): void {
  const field = document.getElementById(fieldId(name));
  for (let fold = field?.closest('details'); fold; fold = fold.parentElement?.closest('details'))
    fold.open = true;
  field?.focus();
}

const isUsable = (element: Element) => element.checkVisibility() && !element.matches(':disabled');

/** When the focused control goes, a browser starts again at the top. This passes the focus to its nearest neighbour. */
export function keepFocus(root: HTMLElement): void {
  let last: { focused: Element; around: Element[]; after: Set<Element> } | undefined;
  const controlsIn = (element: Element) => [...element.querySelectorAll<HTMLElement>(CONTROLS)];
  root.addEventListener('focusin', (event) => {
    const [focused, ...around] = event.composedPath().filter((each) => each instanceof Element);
    const follows = (other: Element) =>
      focused.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING;
    last = { focused, around, after: new Set(controlsIn(root).filter(follows)) };
  });
  // A click on the page's background gives the focus up on purpose.
  root.addEventListener('focusout', () =>
    setTimeout(() => (last = last?.focused === document.activeElement ? last : undefined)),
  );
  new MutationObserver(() => {
    // Asking whether it can be seen would lay the page out after every change.
    if (
      !last ||
      (last.focused.isConnected && !last.focused.matches(':disabled, details:not([open]) > :not(summary) *'))
    )
      return;
    const { around, after } = last;
    const controls = around
      .map((element) => controlsIn(element).filter(isUsable))
      .find(({ length }) => length > 0);
    (controls?.find((control) => after.has(control)) ?? controls?.at(-1))?.focus({ preventScroll: true });
  }).observe(root, { subtree: true, childList: true, attributeFilter: ['disabled', 'open'] });
}
