import { fieldId, LABELS, type FieldName } from '../model/fields.js';
import { tidy, TOWN_STUDY, type Options } from '../model/question.js';
import type { Workspace } from '../state/workspace.js';
import { FilePicker, NumberField, NumberInput, TextInput, Tick } from './inputs.js';

const MAX_ALTERNATIVES = 20;
const MAX_LISTED_GROUPS = 100;

type NumberName = {
  [Name in keyof Options]-?: Options[Name] extends number | undefined ? Name : never;
}[keyof Options] &
  FieldName;

const partsOf = (text: string, separator: string | RegExp) =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

export function RulesForm({ workspace }: { workspace: Workspace }) {
  const { question, read, answer } = workspace.state;
  const { options, junctions } = question;
  const field = (
    name: NumberName,
    placeholder: string,
    limits: { min?: number; max?: number; step?: 'any' } = {},
  ) => (
    <NumberField
      {...{ name, placeholder, ...limits }}
      value={options[name]}
      onValue={(value) => workspace.setOptions({ [name]: value })}
    />
  );
  const areNamed = read?.network.areNamed;
  const listField = (name: 'start' | 'candidates') => (
    <label>
      {LABELS[name]}
      <TextInput
        id={fieldId(name)}
        rows={2}
        placeholder="One junction on each line"
        value={options[name]?.join('\n') ?? ''}
        onText={(text) => workspace.setOptions({ [name]: partsOf(text, areNamed ? '\n' : /[\s,]+/) })}
      />
    </label>
  );
  /** A name may hold a comma, so a line with a semicolon or a tab is parted only there. */
  const pairOf = (line: string) => partsOf(line, /[;\t]/.test(line) ? /[;\t]/ : areNamed ? ',' : /[\s,]+/);

  return (
    <details>
      <summary>Money, rules and alternatives</summary>
      <div class="fields">
        <FilePicker id={fieldId('junctions')} onSource={(source) => workspace.setJunctions(source)}>
          {junctions ? 'Choose another junctions file' : 'Choose a junctions file'}
        </FilePicker>
        {!junctions && (
          <p class="note wide">
            A row for each junction: id, and any of x, y, cost, group, value and rule.
            <button type="button" class="link" onClick={() => workspace.open(TOWN_STUDY)}>
              Try the town’s
            </button>
          </p>
        )}
        {field('moneyBudget', 'no limit', { step: 'any' })}
        {field('minHops', 'any')}
        {listField('candidates')}
        <label>
          {LABELS.apart}
          <TextInput
            id={fieldId('apart')}
            rows={2}
            placeholder="A pair on each line: Mill; Inn"
            value={options.apart?.map((pair) => pair.join('; ')).join('\n') ?? ''}
            onText={(text) => workspace.setOptions({ apart: partsOf(text, '\n').map(pairOf) })}
          />
        </label>
        {!!read?.network.groups.length && (
          <>
            {field('minPerGroup', '0')}
            {field('maxPerGroup', 'any')}
            <Quotas workspace={workspace} />
          </>
        )}
        {field('alternatives', 'none', { max: MAX_ALTERNATIVES })}
        {field('minDifference', '1 camera', { min: 1 })}
        <Tick
          isOn={!!options.sensitivity}
          onChange={(isOn) => workspace.setOptions({ sensitivity: isOn || undefined })}
        >
          Find which sites are certain
        </Tick>
        {listField('start')}
        {field('maxRemoved', 'any')}
        {answer && (
          <button
            type="button"
            class="wide"
            onClick={() => workspace.setOptions({ start: answer.best.cameras })}
          >
            Start from this answer
          </button>
        )}
      </div>
    </details>
  );
}

function Quotas({ workspace }: { workspace: Workspace }) {
  const { question, read } = workspace.state;
  const { quotas = [], minPerGroup = 0, maxPerGroup = 'any' } = question.options;
  const groups = read?.network.groups.slice(0, MAX_LISTED_GROUPS) ?? [];
  return (
    <div class="quotas wide" id={fieldId('quotas')} tabIndex={-1} role="group" aria-label={LABELS.quotas}>
      <span>Quota for</span>
      <span>Fewest</span>
      <span>Most</span>
      {groups.map((group) => {
        const own = quotas.find((quota) => String(quota.group) === String(group));
        const set = (change: { min?: number; max?: number }) => {
          const changed = tidy({ ...own, group, ...change });
          const others = quotas.filter((quota) => quota !== own);
          workspace.setOptions({
            quotas: 'min' in changed || 'max' in changed ? [...others, changed] : others,
          });
        };
        return [
          <b key="name">{group}</b>,
          <NumberInput
            key="min"
            aria-label={`Fewest in ${group}`}
            placeholder={String(minPerGroup)}
            value={own?.min}
            onValue={(min) => set({ min })}
          />,
          <NumberInput
            key="max"
            aria-label={`Most in ${group}`}
            placeholder={String(maxPerGroup)}
            value={own?.max}
            onValue={(max) => set({ max })}
          />,
        ];
      })}
    </div>
  );
}
