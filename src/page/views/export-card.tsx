import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Answer, Plan } from '../model/answer.js';
import { curlCommand } from '../model/curl.js';
import { csvOf, geoJsonOf, judgeTextOf } from '../model/downloads.js';
import { optionsFor } from '../model/question.js';
import type { Workspace } from '../state/workspace.js';
import { ProblemNotice } from './problem-notice.js';

const NOTICE_MS = 2000;
const SHOWN_CHARACTERS = 3000;

interface Props {
  readonly workspace: Workspace;
  readonly answer: Answer;
  readonly plan: Plan;
  readonly place: number;
}

export function ExportCard({ workspace, answer, plan, place }: Props) {
  const { question, network } = answer;
  const { service } = workspace;
  const command = useMemo(() => curlCommand(answer, service.apiKey !== ''), [question, network, service]);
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
      .model(network, optionsFor(question.options, network))
      .then((text) => download('model.lp', text), setError);
  }
  const name = place === 0 ? 'cameras' : `alternative-${place}`;

  return (
    <section class="card">
      <h2>Take it with you{place > 0 && `: alternative ${place}`}</h2>
      <div class="actions" role="group" aria-label="Downloads">
        <button onClick={() => download(`${name}.csv`, csvOf(answer, plan))}>↓ CSV</button>
        <button onClick={() => download(`${name}.txt`, judgeTextOf(answer, plan))}>↓ Judge text</button>
        {network.hasCoordinates && (
          <button onClick={() => download(`${name}.geojson`, geoJsonOf(answer, plan))}>↓ GeoJSON</button>
        )}
        <button onClick={downloadModel}>↓ LP model</button>
        <button aria-live="polite" onClick={() => void copy()}>
          {notice ?? 'Copy curl'}
        </button>
      </div>
      {error && <ProblemNotice {...{ workspace, error }} title="The model could not be written" />}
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
