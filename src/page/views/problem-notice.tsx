import { LeafwatchError } from '../../client/index.js';
import type { Source } from '../model/source.js';
import { useRequest } from '../state/use-request.js';

const QUOTED_BYTES = 2 ** 22;
const QUOTED_CHARACTERS = 160;

export function ProblemNotice({ error, source }: { error: Error; source?: Source }) {
  const faults = error instanceof LeafwatchError ? error.errors : [];
  const { value: lines } = useRequest(() => linesOf(source), [source]);
  const isKeyMissing = error instanceof LeafwatchError && error.code === 'unauthorized';
  return (
    <section class="card problem" role="alert">
      <h2>{isKeyMissing ? 'This service needs a valid API key' : 'That did not work'}</h2>
      {faults.length === 0 && <p>{isKeyMissing ? 'Enter it under “API key”, at the top.' : error.message}</p>}
      <ul>
        {faults.map(({ message, line, path }, index) => (
          <li key={index}>
            <b>{line ? `Line ${line}` : path}</b> {message}
            {line && lines?.[line - 1] && <pre>{lines[line - 1].slice(0, QUOTED_CHARACTERS)}</pre>}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The file's first lines, for quoting. None if it is compressed or in an encoding that would quote wrongly. */
async function linesOf(source?: Source): Promise<string[]> {
  const text = await new Blob([source?.content ?? '']).slice(0, QUOTED_BYTES).text();
  return text.includes('\0') ? [] : text.split(/\r{0,2}\n|\r/);
}
