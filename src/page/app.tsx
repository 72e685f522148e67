import { useLayoutEffect, useState } from 'preact/hooks';
import type { Workspace } from './state/workspace.js';
import { Header } from './views/header.js';
import { PlanPanel } from './views/plan-panel.js';
import { Results } from './views/results.js';
import { SourcePanel } from './views/source-panel.js';

export function App({ workspace }: { workspace: Workspace }) {
  const [, setState] = useState(workspace.state);
  useLayoutEffect(() => void (workspace.onChange = () => setState(workspace.state)), [workspace]);
  return (
    <>
      <Header workspace={workspace} />
      <main>
        <div class="controls">
          <SourcePanel workspace={workspace} />
          <PlanPanel workspace={workspace} />
        </div>
        <div class="results">
          <Results workspace={workspace} />
        </div>
      </main>
    </>
  );
}
