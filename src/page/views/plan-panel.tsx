import type { Junction } from '../../client/index.js';
import { isField, LABELS } from '../model/fields.js';
import { counted, formatExact } from '../model/format.js';
import { find } from '../model/network.js';
import { allowanceOf, isSameQuestion, pinning, PINS, type Options } from '../model/question.js';
import type { Workspace } from '../state/workspace.js';
import { Chips, type Chip } from './chips.js';
import { NumberField, Tick } from './inputs.js';
import { ProblemNotice } from './problem-notice.js';
import { RulesForm } from './rules-form.js';

const SOLVE_ID = 'solve';
/** More pins of one kind than this share a chip. */
const MAX_PIN_CHIPS = 12;
/** These have fields that are always in sight, or chips of their own. */
const SHOWN_ELSEWHERE: readonly string[] = ['k', 'timeBudgetMs', 'effort', ...PINS];

export function PlanPanel({ workspace }: { workspace: Workspace }) {
  const { question, read, answer, run, solveError, hasCarried, isUnsaved } = workspace.state;
  const { options } = question;
  const usualK = read && options.moneyBudget === undefined ? allowanceOf({}, read.network) : undefined;
  const isStale = answer && !isSameQuestion(answer.question, question);
  function submit(event: Event): void {
    event.preventDefault();
    void workspace.solve();
  }
  function stop(): void {
    workspace.stop();
    document.getElementById(SOLVE_ID)?.focus();
  }

  return (
    <section class="card" aria-labelledby="plan-title">
      <h2 id="plan-title">2. Cameras</h2>
      {/* The browser cannot point at a faulty field that is folded away, so the service judges them all. */}
      <form class="stack" noValidate onSubmit={submit}>
        <div class="fields">
          <NumberField
            name="k"
            value={options.k ?? usualK}
            placeholder={String(usualK ?? 'any')}
            onValue={(k) => workspace.setOptions({ k })}
          />
          <NumberField
            name="timeBudgetMs"
            min={1}
            value={options.timeBudgetMs}
            placeholder="default"
            onValue={(timeBudgetMs) => workspace.setOptions({ timeBudgetMs })}
          />
          <Tick
            isOn={options.effort === 'full'}
            onChange={(isOn) => workspace.setOptions({ effort: isOn ? 'full' : undefined })}
          >
            Use the whole budget unless proved
          </Tick>
        </div>
        <RulesForm workspace={workspace} />
        <Chips label="Rules" chips={chipsOf(workspace)} fallbackId={SOLVE_ID} />
        {hasCarried && (
          <p class="warning note">
            K and the rules are kept from the last roads.
            <button type="button" class="link" onClick={() => workspace.clearRules()}>
              Clear them
            </button>
          </p>
        )}
        <button id={SOLVE_ID} class="primary">
          {run ? 'Solving…' : isStale ? 'Solve again' : 'Solve'}
        </button>
        {run && (
          <button type="button" onClick={stop}>
            Stop and keep the best
          </button>
        )}
      </form>
      {solveError && <ProblemNotice {...{ workspace }} error={solveError} title="That could not be solved" />}
      {isUnsaved && (
        <p class="warning note">This browser would not store your work, so a reload will lose it.</p>
      )}
    </section>
  );
}

/** Nothing that bears on the answer is ever only folded away. */
function chipsOf(workspace: Workspace): Chip[] {
  const { question, read } = workspace.state;
  const { options, junctions } = question;
  const unset = (name: string) => () => workspace.setOptions({ [name]: undefined });
  const isStranger = (label: Junction) => read && find(read.network, label) === undefined;
  const pins = PINS.flatMap((pin): Chip[] => {
    const labels = options[pin] ?? [];
    if (labels.length > MAX_PIN_CHIPS)
      return [{ text: `${counted(labels.length, 'junction')}: ${pin}`, kind: pin, remove: unset(pin) }];
    return labels.map((label) => ({
      text: `${label}: ${pin}`,
      kind: isStranger(label) ? 'resting' : pin,
      remove: () => workspace.setOptions(pinning(options, label)),
    }));
  });
  const others = (Object.entries(options) as [keyof Options, unknown][])
    .filter(([name]) => !SHOWN_ELSEWHERE.includes(name))
    .map(([name, value]) => ({ text: describe(name, value), remove: unset(name) }));
  const file = junctions ? [{ text: junctions.name, remove: () => workspace.setJunctions(undefined) }] : [];
  return [...file, ...others, ...pins];
}

function describe(name: string, value: unknown): string {
  if (name === 'sensitivity' && value) return 'Certain sites';
  const shown = Array.isArray(value) ? value.length : value;
  return `${isField(name) ? LABELS[name] : name}: ${typeof shown === 'number' ? formatExact(shown) : String(shown)}`;
}
