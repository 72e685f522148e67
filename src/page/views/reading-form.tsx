import { fieldId, LABELS, type ReadingName } from '../model/fields.js';
import type { Workspace } from '../state/workspace.js';
import { TextInput } from './inputs.js';

const CHOICES = {
  delimiter: ['comma', 'semicolon', 'tab', 'pipe', 'space'],
  decimal: ['point', 'comma'],
  header: ['true', 'false'],
  duplicates: ['sum', 'once', 'twoWay'],
  loops: ['drop', 'keep'],
  emptyTax: ['zero', 'drop'],
  spelling: ['exact', 'loose'],
  hiddenRows: ['keep', 'drop'],
  split: ['share', 'repeat', 'none'],
};

const DETECTED = ['delimiter', 'decimal', 'header'];

const PLACEHOLDERS = {
  format: 'edgeList',
  sheet: 'Roads or 2',
  layer: 'streets',
  joinWithin: '0.1',
  crs: '25833',
  charset: 'shift_jis',
  columns: 'from,to,tax or 1,2,4',
  junctionColumns: 'id=NodeNo,x=East,y=North',
};

export function ReadingForm({ workspace }: { workspace: Workspace }) {
  const { reading } = workspace.state.question;
  const set = (name: ReadingName, text: string, isTyped?: boolean) =>
    workspace.setReading({ [name]: text.trim() || undefined }, isTyped);
  const valueOf = (name: ReadingName) => String(reading[name] ?? '');
  return (
    <details>
      <summary>Options for reading the file</summary>
      <div class="fields">
        {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((name) => (
          <label key={name}>
            {LABELS[name]}
            <select
              id={fieldId(name)}
              onChange={({ currentTarget }) => set(name, currentTarget.value)}
              value={valueOf(name)}
            >
              <option value="">{DETECTED.includes(name) ? 'detect' : 'refuse'}</option>
              {CHOICES[name].map((value) => (
                <option key={value}>{value}</option>
              ))}
            </select>
          </label>
        ))}
        {(Object.keys(PLACEHOLDERS) as (keyof typeof PLACEHOLDERS)[]).map((name) => (
          <label key={name} class={/columns/i.test(name) ? 'wide' : undefined}>
            {LABELS[name]}
            <TextInput
              id={fieldId(name)}
              onText={(text) => set(name, text, true)}
              placeholder={PLACEHOLDERS[name]}
              value={valueOf(name)}
            />
          </label>
        ))}
      </div>
    </details>
  );
}
