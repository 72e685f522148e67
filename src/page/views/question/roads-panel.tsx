import { useEffect } from 'preact/hooks';
import { EXAMPLES } from '../../model/examples.js';
import { counted } from '../../model/format.js';
import { settingInWords } from '../../model/labels.js';
import { isAboutJunctions } from '../../model/messages.js';
import { questionOf } from '../../model/question.js';
import { fileSource, recipeSource } from '../../model/source.js';
import { currentOf, type State } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { Chips } from '../parts/chips.js';
import { ErrorNotice } from '../parts/error-notice.js';
import { FilePicker } from '../parts/inputs.js';
import { RoadColumns } from './columns-form.js';
import { GeneratorForm } from './generator-form.js';
import { JunctionsFile } from './junctions-file.js';
import { ReadingForm } from './reading-form.js';
import { RoadsText } from './roads-text.js';

export function RoadsPanel({ workspace }: { workspace: Workspace }) {
  const { question, readError, previews } = workspace.state;
  const { roads, reading } = question;
  useDroppedFiles((file) => void fileSource(file).then((source) => workspace.setRoads(source)));
  const chips = Object.entries(reading).map(([name, value]) => ({
    text: settingInWords(name, value),
    remove: () => workspace.setReading({ [name]: undefined }),
  }));

  return (
    <section class="card" aria-labelledby="roads-title">
      <h2 id="roads-title">1. Roads</h2>
      <div class="chips" role="group" aria-label="Examples">
        {Object.entries(EXAMPLES).map(([name, example]) => (
          <button key={name} onClick={() => workspace.startFrom(example)}>
            {name}
          </button>
        ))}
      </div>
      <RoadsText workspace={workspace} />
      <FilePicker onSource={(source) => workspace.setRoads(source)}>
        Choose a file, or drop one anywhere
      </FilePicker>
      <p class="note" role="status">
        <b>{roads.name}</b>: {sizeInWords(workspace.state)}
      </p>
      {readError && !isAboutJunctions(readError) && (
        <ErrorNotice
          workspace={workspace}
          error={readError}
          title={`The roads could not be ${roads.recipe ? 'made' : 'read'}`}
        />
      )}
      {previews.roads && <RoadColumns workspace={workspace} preview={previews.roads} />}
      <JunctionsFile workspace={workspace} />
      <Chips label="How the files are read" chips={chips} />
      <ReadingForm workspace={workspace} />
      <GeneratorForm onGenerate={(recipe) => workspace.startFrom(questionOf(recipeSource(recipe)))} />
    </section>
  );
}

function sizeInWords(state: State): string {
  if (state.readError) return isAboutJunctions(state.readError) ? 'waiting for the junctions' : 'not read';
  const instance = currentOf(state)?.network.instance;
  return instance
    ? `${counted(instance.n, 'junction')}, ${counted(instance.tax.length, 'road')}`
    : 'reading…';
}

function useDroppedFiles(onFile: (file: File) => void): void {
  useEffect(() => {
    const handle = (event: DragEvent) => {
      // A picker takes its own drops, so a file of junctions can be dropped on its field.
      const isOnPicker = event.target instanceof HTMLInputElement && event.target.type === 'file';
      document.body.classList.toggle('dropping', false);
      if (isOnPicker || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', event.type === 'dragover');
      if (event.type === 'drop' && event.dataTransfer.files.length > 0) onFile(event.dataTransfer.files[0]);
    };
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, handle, stop);
    return () => stop.abort();
  }, []);
}
