import { useEffect, useMemo, useRef } from 'preact/hooks';
import { LeafwatchError } from '../../client/index.js';
import { goToField, inPageWords, isField, LABELS, spellReading } from '../model/fields.js';
import { counted } from '../model/format.js';
import { lineOf, textOf, withLine } from '../model/source.js';
import type { Workspace } from '../state/workspace.js';
import { isAboutKey, keyProblemOf } from './header.js';

const LONGEST_MENDED_LINE = 2000;
const OPEN_FAULTS = 5;

const TITLES: Record<string, string | undefined> = {
  infeasible: 'No set can meet these rules together',
  no_plan_found: 'No plan was found in time',
  queue_full: 'The service is busy',
  queue_timeout: 'The service is busy',
};

interface Props {
  readonly workspace: Workspace;
  readonly error: Error;
  readonly title: string;
}

/** It stands beside its cause, and offers the fix: a line to mend, a setting to use or a field to go to. */
export function ProblemNotice({ workspace, error, title }: Props) {
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const isTyping = document.activeElement?.matches('textarea, input:not([type])');
    if (!isTyping) notice.current?.scrollIntoView({ block: 'nearest' });
  }, [error]);

  const { question } = workspace.state;
  const { errors = [], code = '' } = error instanceof LeafwatchError ? error : {};
  const part = errors.at(0)?.file ?? 'roads';
  const text = useMemo(() => question[part] && textOf(question[part], question.reading.charset), [error]);
  // In a file, a path is a place in that file. Elsewhere it is an option.
  const isOfOptions = code !== 'invalid_instance';
  const faults = (errors.length > 0 ? errors : [{ message: error.message }]).map(
    ({ message, line, path }, index) => (
      <div key={index}>
        {(line || (path && !isOfOptions)) && <b>{line ? `Line ${line}` : `At ${path}`}: </b>}
        {inPageWords(message)}
        {line && text && <LineMender {...{ text, line }} onText={(mended) => workspace.edit(part, mended)} />}
      </div>
    ),
  );
  const readings = (errors.at(0)?.suggestions ?? []).map((query) =>
    Object.fromEntries(new URLSearchParams(query)),
  );
  const open = isOfOptions ? OPEN_FAULTS : 1;
  const fields = new Set(
    errors.map(({ path }) => (isOfOptions ? path?.split('/')[1] : undefined)).filter(isField),
  );

  if (isAboutKey(error))
    return (
      <div class="problem" role="alert">
        <h3>{keyProblemOf(workspace)}</h3>
        Enter {workspace.service.apiKey ? 'another' : 'it'} under “API key”, at the top.
      </div>
    );
  return (
    <div class="problem" role="alert" ref={notice}>
      <h3>{part === 'junctions' ? 'The junctions file could not be read' : (TITLES[code] ?? title)}</h3>
      {faults.slice(0, open)}
      <div class="chips">
        {readings.map((reading, index) => (
          <button key={index} onClick={() => workspace.setReading(reading)}>
            Use {spellReading(reading).join('; ')}
          </button>
        ))}
        {[...fields].map((name) => (
          <button key={name} onClick={() => goToField(name)}>
            Go to {LABELS[name]}
          </button>
        ))}
      </div>
      {faults.length > open && (
        <details>
          <summary>{counted(faults.length - open, 'more fault')}</summary>
          {faults.slice(open)}
        </details>
      )}
    </div>
  );
}

/** This works in a file of any length, where a text area would not. */
function LineMender({ text, line, onText }: { text: string; line: number; onText: (text: string) => void }) {
  const content = useMemo(() => lineOf(text, line), [text, line]);
  const field = useRef<HTMLInputElement>(null);
  if (content === undefined || content.length > LONGEST_MENDED_LINE) return null;
  function submit(event: Event): void {
    event.preventDefault();
    onText(withLine(text, line, field.current?.value ?? ''));
  }
  return (
    <form class="mender" onSubmit={submit}>
      <input
        key={content}
        ref={field}
        aria-label={`Line ${line}`}
        defaultValue={content}
        spellcheck={false}
      />
      <button>Mend</button>
    </form>
  );
}
