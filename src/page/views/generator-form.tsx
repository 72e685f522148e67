import type { GenerateOptions } from '../../client/index.js';
import { SHAPE_NAMES } from '../../problem/generate.js';

export function GeneratorForm({ onGenerate }: { onGenerate: (recipe: GenerateOptions) => void }) {
  function submit(event: Event): void {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget as HTMLFormElement)];
    onGenerate(Object.fromEntries(fields.filter(([, value]) => value !== '')));
  }

  return (
    <details>
      <summary>Generate an instance</summary>
      <form class="fields" onSubmit={submit}>
        <label>
          Shape
          <select name="shape">
            {SHAPE_NAMES.map((shape) => (
              <option key={shape}>{shape}</option>
            ))}
          </select>
        </label>
        <label>
          Junctions
          <input name="n" type="number" min={1} defaultValue="60" required />
        </label>
        <label>
          Roads
          <input name="m" type="number" min={0} placeholder="automatic" />
        </label>
        <label>
          Seed
          <input name="seed" type="number" min={0} defaultValue="1" />
        </label>
        <button class="wide">Generate</button>
      </form>
    </details>
  );
}
