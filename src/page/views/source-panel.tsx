import { useEffect, useMemo, useRef } from 'preact/hooks';
import { spellReading } from '../model/fields.js';
import { counted } from '../model/format.js';
import { EXAMPLES, networkKey, questionOf } from '../model/question.js';
import { fileSource, recipeSource, sourceOf, textOf } from '../model/source.js';
import type { State, Workspace } from '../state/workspace.js';
import { Chips } from './chips.js';
import { GeneratorForm } from './generator-form.js';
import { FilePicker } from './inputs.js';
import { ProblemNotice } from './problem-notice.js';
import { ReadingForm } from './reading-form.js';

/** A browser takes seconds to lay out megabytes in a text area. */
const MAX_EDITABLE_CHARACTERS = 50_000;
const PICKER_ID = 'roads-file';

export function SourcePanel({ workspace }: { workspace: Workspace }) {
  const { question, readError, replaced } = workspace.state;
  const { roads, reading } = question;
  const isShort = roads.content.length <= 2 * MAX_EDITABLE_CHARACTERS;
  const text = useMemo(
    () => (isShort ? textOf(roads, reading.charset) : undefined),
    [roads, reading.charset],
  );
  const isEmpty = text?.trim() === '';

  /** Text that takes the place of all that was there is other roads, and no edit. */
  const isReplacing = useRef(false);
  const noteSelection = ({
    currentTarget: { value, selectionStart, selectionEnd },
  }: {
    currentTarget: HTMLTextAreaElement;
  }) => (isReplacing.current = (value.slice(0, selectionStart) + value.slice(selectionEnd)).trim() === '');
  const chooseFile = (file?: File) =>
    void (file && fileSource(file).then((source) => workspace.setRoads(source)));
  function paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (pasted && pasted.length <= MAX_EDITABLE_CHARACTERS) return;
    event.preventDefault();
    if (pasted) workspace.setRoads(sourceOf('Pasted roads', pasted));
    else chooseFile(event.clipboardData?.files[0]);
  }
  useDroppedFiles(chooseFile);

  return (
    <section class="card" aria-labelledby="source-title">
      <h2 id="source-title">1. Roads</h2>
      <div class="chips" role="group" aria-label="Examples">
        {Object.entries(EXAMPLES).map(([name, example]) => (
          <button key={name} onClick={() => workspace.open(example)}>
            {name}
          </button>
        ))}
      </div>
      <textarea
        aria-label="Roads as text"
        placeholder={`Paste a table, an edge list, JSON or judge text here${text === undefined ? ', in place of these roads' : ''}.`}
        rows={5}
        wrap={text ? 'off' : 'soft'}
        spellcheck={false}
        value={text?.replace(/\r\n?/g, '\n') ?? ''}
        onBeforeInput={noteSelection}
        onInput={({ currentTarget: { value } }) =>
          isReplacing.current ? workspace.type(value) : workspace.edit('roads', value)
        }
        onPaste={paste}
      />
      <FilePicker id={PICKER_ID} onSource={(source) => workspace.setRoads(source)}>
        Choose a file, or drop one anywhere
      </FilePicker>
      <p class="note" role="status">
        <b>{roads.name}</b>: {isEmpty ? 'none yet' : describe(workspace.state)}
        {replaced && (
          <button class="link" onClick={() => workspace.goBack()}>
            Back to {replaced.question.roads.name}
          </button>
        )}
      </p>
      <Chips
        label="How the file is read"
        fallbackId={PICKER_ID}
        chips={Object.keys(reading).map((name, index) => ({
          text: spellReading(reading)[index],
          remove: () => workspace.setReading({ [name]: undefined }),
        }))}
      />
      {readError && !isEmpty && (
        <ProblemNotice
          {...{ workspace }}
          error={readError}
          title={`The roads could not be ${roads.recipe ? 'made' : 'read'}`}
        />
      )}
      <ReadingForm workspace={workspace} />
      <GeneratorForm onGenerate={(recipe) => workspace.open(questionOf(recipeSource(recipe)))} />
    </section>
  );
}

function describe({ question, read, readError }: State): string {
  if (readError) return 'not read';
  if (read?.key !== networkKey(question)) return 'reading…';
  const { n, tax } = read.network.instance;
  return `${counted(n, 'junction')}, ${counted(tax.length, 'road')}`;
}

function useDroppedFiles(onFile: (file?: File) => void): void {
  useEffect(() => {
    const handle = (event: DragEvent) => {
      // A picker takes its own drops, so a file of junctions can be dropped on its field.
      const isOnPicker = event.target instanceof HTMLInputElement && event.target.type === 'file';
      document.body.classList.toggle('dropping', false);
      if (isOnPicker || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', event.type === 'dragover');
      if (event.type === 'drop') onFile(event.dataTransfer.files[0]);
    };
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, handle, stop);
    return () => stop.abort();
  }, []);
}
