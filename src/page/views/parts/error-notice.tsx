import { useMemo, useRef } from 'preact/hooks';
import { LeafwatchError } from '../../../client/index.js';
import { capitalised, counted } from '../../model/format.js';
import { isOption, LABELS } from '../../model/labels.js';
import { faultInWords, isAboutKey, keyFaultOf, offersOf, placeOf, type Fault } from '../../model/messages.js';
import { lineOf, textOf, withLine } from '../../model/source.js';
import type { Workspace } from '../../state/workspace.js';
import { fieldId, goToField } from './focus.js';
import { Notice } from './notice.js';

const LONGEST_MENDED_LINE = 2000;
const OPEN_FAULTS = 5;

const TITLES: Record<string, string | undefined> = {
  infeasible: 'No plan can meet these rules together',
  no_plan_found: 'No plan was found in time',
  queue_full: 'The service is busy',
  queue_timeout: 'The service is busy',
};

interface Props {
  readonly workspace: Workspace;
  readonly error: Error;
  readonly title: string;
}

/** It stands beside its cause, and offers the fix: a line to mend, a way to read the file or a field to go to. */
export function ErrorNotice({ workspace, error, title }: Props) {
  const { question } = workspace.state;
  const { errors = [], code = '' } = error instanceof LeafwatchError ? error : {};
  const file = errors.at(0)?.file ?? 'roads';
  const charset = question.reading[file === 'roads' ? 'charset' : 'junctionCharset'];
  const text = useMemo(() => question[file] && textOf(question[file], charset), [error]);
  if (isAboutKey(error))
    return (
      <div class="notice" role="alert">
        <h3>{keyFaultOf(workspace.service.apiKey)}</h3>
        Enter {workspace.service.apiKey ? 'another' : 'it'} under “API key”, at the top.
      </div>
    );

  // In a file, a path is a place in that file. Elsewhere it is an option.
  const isOfFile = code === 'invalid_instance';
  const show = (fault: Fault, index: number) => {
    const [place, offers] = [isOfFile && !fault.fields && placeOf(fault), offersOf(fault)];
    const option = isOfFile ? undefined : fault.path?.split('/')[1];
    return (
      <div key={index} class="stack">
        <p>
          {place && <b>{capitalised(place)}: </b>}
          {faultInWords(fault)}
        </p>
        {fault.line && text && !fault.fields && (
          <LineMender
            text={text}
            line={fault.line}
            onText={(mended) => workspace.edit(file, mended, `mending line ${fault.line}`)}
          />
        )}
        <div class="chips">
          {offers.map(({ text: words, reading }) => (
            <button key={words} onClick={() => workspace.setReading(reading)}>
              {words}
            </button>
          ))}
          {isOption(option) && document.getElementById(fieldId(option)) && (
            <button onClick={() => goToField(option)}>Go to {LABELS[option]}</button>
          )}
        </div>
      </div>
    );
  };
  const faults = (errors.length > 0 ? errors : [{ message: error.message }]).map(show);
  const open = isOfFile ? 1 : OPEN_FAULTS;
  return (
    <Notice
      cause={error}
      title={file === 'junctions' ? 'The junctions file could not be read' : (TITLES[code] ?? title)}
    >
      {faults.slice(0, open)}
      {faults.length > open && (
        <details>
          <summary>{counted(faults.length - open, 'more fault')}</summary>
          {faults.slice(open)}
        </details>
      )}
    </Notice>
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
