import { useEffect, useMemo, useState } from 'preact/hooks';
import { planName, type Answer } from '../../model/answer.js';
import { curlCommand } from '../../model/curl.js';
import { csvOf, geoJsonOf, judgeTextOf } from '../../model/downloads.js';
import { filesInWords } from '../../model/question-words.js';
import { askedOf } from '../../model/question.js';
import { isStale } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { ErrorNotice } from '../parts/error-notice.js';

const NOTICE_MS = 2000;
const SHOWN_CHARACTERS = 3000;

export function ExportCard({ workspace, answer }: { workspace: Workspace; answer: Answer }) {
  const { question, network } = answer;
  const { service, state } = workspace;
  const { rank } = state;
  const name = planName(answer, rank);
  const command = useMemo(() => curlCommand(answer, service), [question, network, service]);
  const [notice, setNotice] = useState<string>();
  const [error, setError] = useState<Error>();
  useEffect(() => setError(undefined), [question, service]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      setNotice('Copied');
    } catch {
      // The clipboard is closed to a page on plain HTTP.
      download('solve.sh', `${command}\n`);
      setNotice('Saved as solve.sh');
    }
    setTimeout(() => setNotice(undefined), NOTICE_MS);
  }
  function downloadModel(): void {
    setError(undefined);
    service
      .model(network, askedOf(question, network))
      .then((text) => download(`${answer.name}.lp`, text), setError);
  }

  return (
    <section class="card">
      <h2>Take {name} with you</h2>
      {isStale(state) && (
        <p class="warning note">These are of {filesInWords(question)}, from before the question changed.</p>
      )}
      <div class="actions" role="group" aria-label="Downloads">
        <button onClick={() => print()}>Print</button>
        <button onClick={() => download(`${name}.csv`, csvOf(answer, rank))}>↓ CSV</button>
        <button onClick={() => download(`${name}.txt`, judgeTextOf(answer, rank))}>↓ Judge text</button>
        {network.hasCoordinates && (
          <button onClick={() => download(`${name}.geojson`, geoJsonOf(answer, rank))}>↓ GeoJSON</button>
        )}
        <button onClick={downloadModel}>↓ LP model</button>
        <button aria-live="polite" onClick={() => void copy()}>
          {notice ?? 'Copy curl'}
        </button>
      </div>
      {error && <ErrorNotice {...{ workspace, error }} title="The model could not be written" />}
      <pre class="command" tabIndex={0} aria-label="The same solve with curl">
        {command.length > SHOWN_CHARACTERS
          ? `${command.slice(0, SHOWN_CHARACTERS)}…\n(The copy has it all.)`
          : command}
      </pre>
    </section>
  );
}

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
