import { CHOICES, LABELS, type ReadingName } from '../../model/labels.js';
import type { Workspace } from '../../state/workspace.js';
import { fieldId } from '../parts/focus.js';
import { Select, TextInput } from '../parts/inputs.js';

/** What happens without a choice, where the file is not refused. */
const DEFAULTS: Partial<Record<ReadingName, string>> = {
  format: 'detect',
  delimiter: 'detect',
  decimal: 'detect',
  header: 'detect',
  objective: 'watch roads',
};

const PLACEHOLDERS = {
  sheet: 'Roads or 2',
  layer: 'streets',
  joinWithin: '0.1',
  crs: '25833',
  charset: 'utf-8',
  junctionCharset: 'utf-8',
};

export function ReadingForm({ workspace }: { workspace: Workspace }) {
  const { reading } = workspace.state.question;
  return (
    <details>
      <summary>Options for reading the files</summary>
      <div class="fields">
        {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((name) => (
          <Select
            key={name}
            id={fieldId(name)}
            label={LABELS[name]}
            none={DEFAULTS[name] ?? 'ask me'}
            value={reading[name]}
            choices={Object.entries(CHOICES[name])}
            onChoice={(value) => workspace.setReading({ [name]: value })}
          />
        ))}
        {(Object.keys(PLACEHOLDERS) as (keyof typeof PLACEHOLDERS)[]).map((name) => (
          <label key={name}>
            {LABELS[name]}
            <TextInput
              id={fieldId(name)}
              placeholder={PLACEHOLDERS[name]}
              value={reading[name] ?? ''}
              onText={(text) => workspace.setReading({ [name]: text.trim() || undefined }, true)}
            />
          </label>
        ))}
      </div>
    </details>
  );
}
