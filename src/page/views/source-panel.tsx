import { useEffect, useRef, useState } from 'preact/hooks';
import type { GenerateOptions, LeafwatchClient } from '../../client/index.js';
import { counted } from '../model/format.js';
import type { Network } from '../model/network.js';
import { fileSource, generateSource, GRID, LARGEST, SAMPLE, TOWN, type Source } from '../model/source.js';
import { GeneratorForm } from './generator-form.js';
import { ReadingForm } from './reading-form.js';

/** A browser takes seconds to lay out megabytes in a text area, so a longer paste is held as a file. */
const MAX_EDITABLE_CHARACTERS = 50_000;
const TYPING_PAUSE_MS = 500;

interface Props {
  readonly client: LeafwatchClient;
  readonly source: Source;
  readonly network?: Network;
  readonly isLoading: boolean;
  readonly onSource: (source: Source) => void;
  readonly onError: (error: Error) => void;
}

export function SourcePanel({ client, source, network, isLoading, onSource, onError }: Props) {
  const [draft, setDraft] = useState<string>();
  const choices = useRef(0);
  const choose = (chosen: Source) => {
    choices.current++;
    setDraft(undefined);
    onSource(chosen);
  };
  const chooseFile = (file?: File) => file && choose(fileSource(file));
  const generate = (recipe: GenerateOptions) => {
    const choice = ++choices.current;
    generateSource(client, recipe).then((made) => choice === choices.current && choose(made), onError);
  };
  const paste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text') ?? '';
    const file = text.length > MAX_EDITABLE_CHARACTERS ? new File([text], 'roads.txt') : undefined;
    const pasted = text ? file : event.clipboardData?.files[0];
    if (pasted) event.preventDefault();
    chooseFile(pasted);
  };

  useEffect(() => {
    if (draft === undefined) return;
    const read = () => choose({ fileName: 'Typed roads', content: draft, reading: source.reading });
    const timer = setTimeout(read, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  useDroppedFiles(chooseFile);

  return (
    <section class="card" aria-labelledby="source-title">
      <h2 id="source-title">1. Roads</h2>
      <div class="chips" role="group" aria-label="Examples">
        <button onClick={() => choose(TOWN)}>Town</button>
        <button onClick={() => choose(SAMPLE)}>Contest sample</button>
        <button onClick={() => generate(GRID)}>Grid</button>
        <button onClick={() => generate(LARGEST)}>Largest contest size</button>
      </div>
      <textarea
        aria-label="Roads as text"
        placeholder="Paste a table, an edge list, JSON or judge text here."
        rows={6}
        wrap="off"
        spellcheck={false}
        value={draft ?? (typeof source.content === 'string' ? source.content : '')}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onPaste={paste}
      />
      <label class="file-picker">
        Choose a file, or drop one anywhere
        <input
          type="file"
          onChange={({ currentTarget }) => {
            chooseFile(currentTarget.files?.[0]);
            // Choosing the same file again, once it has been mended, must count as a change.
            currentTarget.value = '';
          }}
        />
      </label>
      <p class="note" id="source-summary" role="status">
        <b>{source.fileName}</b>: {network ? describe(network) : isLoading ? 'reading…' : 'not read'}
      </p>
      <ReadingForm reading={source.reading} onChange={(reading) => choose({ ...source, reading })} />
      <GeneratorForm onGenerate={generate} />
    </section>
  );
}

const describe = ({ labels, tax }: Network) =>
  `${counted(labels.length, 'junction')}, ${counted(tax.length, 'road')}`;

function useDroppedFiles(onFile: (file?: File) => void): void {
  useEffect(() => {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', event.type === 'dragover');
      if (event.type === 'drop') onFile(event.dataTransfer.files[0]);
    };
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, handle, stop);
    return () => stop.abort();
  }, []);
}
