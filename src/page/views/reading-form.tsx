import type { ConvertOptions } from '../../client/index.js';

const CHOICES = {
  delimiter: ['comma', 'semicolon', 'tab', 'pipe', 'space'],
  decimal: ['point', 'comma'],
  header: ['true', 'false'],
  duplicates: ['sum', 'once', 'twoWay'],
  loops: ['drop', 'keep'],
};

const EXAMPLES = {
  columns: 'from,to,tax or 1,2,4',
  sheet: 'Roads or 2',
  format: 'edgeList',
  charset: 'shift_jis',
};

interface Props {
  readonly reading: ConvertOptions;
  readonly onChange: (reading: ConvertOptions) => void;
}

/** The fields bear the options' own names, since those are what the service's errors speak of. */
export function ReadingForm({ reading, onChange }: Props) {
  const set = (name: string, value: string) => onChange({ ...reading, [name]: value.trim() || undefined });
  return (
    <details>
      <summary>Options for reading the file</summary>
      <div class="fields">
        {Object.entries(CHOICES).map(([name, values]) => (
          <label key={name}>
            {name}
            <select
              value={String(reading[name as keyof typeof CHOICES] ?? '')}
              onChange={({ currentTarget }) => set(name, currentTarget.value)}
            >
              <option value="">{name === 'duplicates' || name === 'loops' ? 'refuse' : 'detect'}</option>
              {values.map((value) => (
                <option key={value}>{value}</option>
              ))}
            </select>
          </label>
        ))}
        {Object.entries(EXAMPLES).map(([name, example]) => (
          <label key={name} class="wide">
            {name}
            <input
              placeholder={example}
              value={String(reading[name as keyof typeof EXAMPLES] ?? '')}
              onChange={({ currentTarget }) => set(name, currentTarget.value)}
            />
          </label>
        ))}
      </div>
    </details>
  );
}
