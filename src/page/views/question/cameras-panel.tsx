import { formatExact } from '../../model/format.js';
import { labelOf } from '../../model/labels.js';
import { nameOfId } from '../../model/network.js';
import { obstaclesOf, Obstructed } from '../../model/obstacles.js';
import { optionInWords } from '../../model/question-words.js';
import {
  limitOf,
  pinning,
  PINS,
  rulesOf,
  without,
  withSuggestedK,
  type Options,
} from '../../model/question.js';
import { currentOf, isStale } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { Chips, type Chip } from '../parts/chips.js';
import { ErrorNotice } from '../parts/error-notice.js';
import { Tick } from '../parts/inputs.js';
import { Notice } from '../parts/notice.js';
import { NumberField } from './option-fields.js';
import { RulesForm } from './rules-form.js';

const FORM_ID = 'question';
/** More junctions under one rule than this share a chip. */
const MOST_PIN_CHIPS = 12;

export function CamerasPanel({ workspace }: { workspace: Workspace }) {
  const { state } = workspace;
  const { question, read, run, solveError, hasCarried, isUnsaved } = state;
  const { options } = question;
  const suggested =
    read && limitOf(withSuggestedK({ ...question, options: without(options, ['k']) }, read.network));
  function submit(event: Event): void {
    event.preventDefault();
    void workspace.runner.solve();
  }
  /** The button appears under the second half of a double click on Solve. */
  function stop({ detail: clicks }: MouseEvent): void {
    if (clicks < 2) workspace.runner.stop();
  }

  return (
    <>
      <section class="card" aria-labelledby="cameras-title">
        <h2 id="cameras-title">2. Cameras</h2>
        <form id={FORM_ID} class="stack" onSubmit={submit}>
          <div class="fields">
            <NumberField
              {...{ workspace }}
              name="k"
              placeholder={suggested === undefined ? 'any' : `${formatExact(suggested)}, suggested`}
            />
            <NumberField
              {...{ workspace }}
              name="timeBudgetMs"
              placeholder="default"
              quantity="milliseconds"
            />
            <Tick
              isOn={options.effort === 'full'}
              onChange={(isOn) => workspace.setOptions({ effort: isOn ? 'full' : undefined })}
            >
              Use all that time unless proved
            </Tick>
          </div>
          <RulesForm workspace={workspace} />
          <Chips label="Rules" chips={chipsOf(workspace)} />
        </form>
        {hasCarried && (
          <p class="warning note">
            K and the rules are kept from the last roads.
            <button class="link" onClick={() => workspace.clearRules()}>
              Clear them
            </button>
          </p>
        )}
        {solveError instanceof Obstructed ? (
          <Obstacles workspace={workspace} cause={solveError} />
        ) : (
          solveError && (
            <ErrorNotice workspace={workspace} error={solveError} title="That could not be solved" />
          )
        )}
        {isUnsaved && (
          <p class="warning note">This browser would not store your work, so a reload will lose it.</p>
        )}
      </section>
      <div class="solve">
        <button form={FORM_ID} class="primary">
          {run ? 'Solving…' : isStale(state) ? 'Solve again' : 'Solve'}
        </button>
        {run && <button onClick={stop}>Stop and keep the best</button>}
      </div>
    </>
  );
}

function Obstacles({ workspace, cause }: { workspace: Workspace; cause: Error }) {
  const obstacles = obstaclesOf(workspace.state.question, currentOf(workspace.state)?.network);
  if (obstacles.length === 0) return null;
  return (
    <Notice title="This cannot be solved as it stands" cause={cause}>
      {obstacles.map(({ message, removed }) => (
        <p key={message}>
          {message}
          <button class="link" onClick={() => workspace.ask(removed, 'leaving out part of a rule')}>
            Leave that out
          </button>
        </p>
      ))}
    </Notice>
  );
}

/** Nothing that bears on the answer is ever only folded away. */
function chipsOf(workspace: Workspace): Chip[] {
  const {
    question: { options },
    read,
  } = workspace.state;
  const whole = (name: keyof Options): Chip => ({
    text: optionInWords(options, name, read?.network),
    remove: () => workspace.setOptions({ [name]: undefined }, `removing “${labelOf(name)}”`),
  });
  const pins = PINS.flatMap((pin): Chip[] => {
    const ids = options[pin] ?? [];
    if (ids.length > MOST_PIN_CHIPS) return [{ ...whole(pin), kind: pin }];
    return [...new Set(ids)].map((id) => {
      const text = `${read ? nameOfId(read.network, id) : id}: ${pin}`;
      return {
        text,
        kind: pin,
        remove: () => workspace.setOptions(pinning(options, id), `removing “${text}”`),
      };
    });
  });
  const others = Object.keys(without(rulesOf(options), ['k', ...PINS])) as (keyof Options)[];
  return [...others.map(whole), ...pins];
}
