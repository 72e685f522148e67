import type { Junction } from '../../../client/index.js';
import { planName, plansOf } from '../../model/answer.js';
import { LABELS } from '../../model/labels.js';
import { find } from '../../model/network.js';
import { existingOf, tidy } from '../../model/question.js';
import type { Workspace } from '../../state/workspace.js';
import { fieldId } from '../parts/focus.js';
import { NumberInput, Tick } from '../parts/inputs.js';
import { LongList } from '../parts/long-list.js';
import { ListField, NumberField } from './option-fields.js';

export function RulesForm({ workspace }: { workspace: Workspace }) {
  const { question, read, answer, rank } = workspace.state;
  const groups = read?.network.groups ?? [];
  function startFromAnswer(): void {
    if (!answer) return;
    const existing = new Set<number | undefined>(existingOf(answer.network, answer.question.options));
    const start = plansOf(answer)[rank].cameras.filter((id) => !existing.has(find(answer.network, id)));
    workspace.setOptions({ start }, `starting from ${planName(answer, rank)}`);
  }

  return (
    <details>
      <summary>Money, rules and alternatives</summary>
      <div class="fields">
        <NumberField {...{ workspace }} name="moneyBudget" placeholder="no limit" quantity="money" />
        <NumberField {...{ workspace }} name="minCameras" placeholder="0" />
        <NumberField {...{ workspace }} name="minDistance" placeholder="any" quantity="metres" />
        <NumberField {...{ workspace }} name="minHops" placeholder="any" />
        {(['existing', 'candidates', 'required', 'forbidden', 'apart'] as const).map((name) => (
          <ListField key={name} {...{ workspace, name }} />
        ))}
        {groups.length > 0 && (
          <div class="fields wide">
            <NumberField {...{ workspace }} name="minPerGroup" placeholder="0" />
            <NumberField {...{ workspace }} name="maxPerGroup" placeholder="any" />
            <Quotas {...{ workspace, groups }} />
          </div>
        )}
        <div class="fields wide">
          <ListField {...{ workspace }} name="start" />
          <NumberField {...{ workspace }} name="maxRemoved" placeholder="any" />
          {answer && (
            <button type="button" class="wide" onClick={startFromAnswer}>
              Start from {planName(answer, rank)}
            </button>
          )}
          <NumberField {...{ workspace }} name="alternatives" placeholder="none" />
          <NumberField {...{ workspace }} name="minDifference" placeholder="1 camera" />
          <Tick
            isOn={!!question.options.sensitivity}
            onChange={(isOn) => workspace.setOptions({ sensitivity: isOn || undefined })}
          >
            Find what each site saves
          </Tick>
        </div>
      </div>
    </details>
  );
}

function Quotas({ workspace, groups }: { workspace: Workspace; groups: readonly Junction[] }) {
  const { quotas = [], minPerGroup = 0, maxPerGroup = 'any' } = workspace.state.question.options;
  const row = (group: Junction) => {
    const own = quotas.find((quota) => String(quota.group) === String(group));
    const input = (limit: 'min' | 'max', label: string, usual: number | string) => {
      function set(value?: number): void {
        const changed = tidy({ ...own, group, [limit]: value });
        const others = quotas.filter((quota) => quota !== own);
        workspace.setOptions({
          quotas: 'min' in changed || 'max' in changed ? [...others, changed] : others,
        });
      }
      return (
        <NumberInput
          key={limit}
          {...{ workspace, label }}
          placeholder={String(usual)}
          value={own?.[limit]}
          onValue={set}
        />
      );
    };
    return [
      <b key="name">{group}</b>,
      input('min', `Fewest in ${group}`, minPerGroup),
      input('max', `Most in ${group}`, maxPerGroup),
    ];
  };
  return (
    <LongList label={LABELS.quotas} items={groups}>
      {(shown) => (
        <div class="quotas" id={fieldId('quotas')} tabIndex={-1}>
          <span>Quota for</span>
          <span>Fewest</span>
          <span>Most</span>
          {shown.map(row)}
        </div>
      )}
    </LongList>
  );
}
