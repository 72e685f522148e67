import type { GenerateOptions } from '../../../client/index.js';
import { SHAPE_NAMES } from '../../../instance/generate.js';
import { LABELS } from '../../model/labels.js';
import { fieldId } from '../parts/focus.js';

export function GeneratorForm({ onGenerate }: { onGenerate: (recipe: GenerateOptions) => void }) {
  function submit(event: Event): void {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget as HTMLFormElement)];
    onGenerate(Object.fromEntries(fields.filter(([, value]) => value !== '')));
  }
  const field = (name: 'n' | 'm' | 'seed', min: number, defaultValue?: string) => (
    <label>
      {LABELS[name]}
      <input id={fieldId(name)} type="number" placeholder="automatic" {...{ name, min, defaultValue }} />
    </label>
  );

  return (
    <details>
      <summary>Generate an instance</summary>
      <form class="fields" onSubmit={submit}>
        <label>
          {LABELS.shape}
          <select id={fieldId('shape')} name="shape">
            {SHAPE_NAMES.map((shape) => (
              <option key={shape}>{shape}</option>
            ))}
          </select>
        </label>
        {field('n', 1, '60')}
        {field('m', 0)}
        {field('seed', 0, '1')}
        <button class="wide">Generate</button>
      </form>
    </details>
  );
}
