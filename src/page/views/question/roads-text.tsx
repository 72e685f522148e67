// The roads as text that can be edited. Where they are too long for that, the field takes new rows instead.
import { useMemo, useRef, useState } from 'preact/hooks';
import { counted } from '../../model/format.js';
import { fileSource, sourceOf, textOf } from '../../model/source.js';
import type { Workspace } from '../../state/workspace.js';

/** A browser takes seconds to lay out megabytes in a text area. */
const MOST_CHARACTERS = 100_000;

const aroundSelection = ({ value, selectionStart, selectionEnd }: HTMLTextAreaElement) => [
  value.slice(0, selectionStart),
  value.slice(selectionEnd),
];

export function RoadsText({ workspace }: { workspace: Workspace }) {
  const { roads, reading } = workspace.state.question;
  const text = useMemo(() => textOf(roads, reading.charset), [roads, reading.charset]);
  const isLong = !!text && text.length > MOST_CHARACTERS;
  const [draft, setDraft] = useState('');
  const shown = isLong ? draft : (text?.replace(/\r\n?/g, '\n') ?? '');

  const replace = (value: string) => workspace.setRoads(sourceOf('Typed roads', value));
  /** Text that takes the place of all that was there is other roads, and no edit. */
  const isReplacing = useRef(false);
  const noteSelection = (field: HTMLTextAreaElement) =>
    (isReplacing.current = aroundSelection(field).join('').trim() === '');
  const hasEdited = useRef(false);
  function take(value: string): void {
    if (isLong) return setDraft(value);
    if (isReplacing.current) replace(value);
    else
      workspace.edit(
        'roads',
        value,
        hasEdited.current && value.length <= MOST_CHARACTERS ? undefined : `editing ${roads.name}`,
      );
    hasEdited.current = true;
  }
  function paste(event: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    const [pasted, file] = [event.clipboardData?.getData('text') ?? '', event.clipboardData?.files[0]];
    if (pasted && pasted.length <= MOST_CHARACTERS) return;
    event.preventDefault();
    noteSelection(event.currentTarget);
    if (pasted) take(aroundSelection(event.currentTarget).join(pasted));
    else if (file) void fileSource(file).then((source) => workspace.setRoads(source));
  }
  const settle = (use: () => void) => () => {
    use();
    setDraft('');
  };

  return (
    <>
      <textarea
        aria-label="Roads as text"
        placeholder={
          isLong
            ? 'These roads are too long to show. Paste more rows here, or other roads.'
            : `Paste a table, an edge list, JSON or judge text here${text === undefined ? ', in place of these roads' : ''}.`
        }
        rows={3}
        wrap={shown ? 'off' : 'soft'}
        spellcheck={false}
        value={shown.length > MOST_CHARACTERS ? '' : shown}
        readOnly={shown.length > MOST_CHARACTERS}
        onBeforeInput={({ currentTarget }) => noteSelection(currentTarget)}
        onInput={({ currentTarget }) => take(currentTarget.value)}
        onPaste={paste}
        onBlur={() => (hasEdited.current = false)}
      />
      {isLong && draft && (
        <div class="chips">
          <button
            onClick={settle(() =>
              workspace.edit('roads', `${text.trimEnd()}\n${draft}`, `adding to ${roads.name}`),
            )}
          >
            Add {counted(draft.trim().split('\n').length, 'line')} to the roads
          </button>
          <button onClick={settle(() => replace(draft))}>Replace the roads</button>
          <button onClick={() => setDraft('')}>Discard</button>
        </div>
      )}
    </>
  );
}
