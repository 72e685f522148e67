import { useLayoutEffect, useState } from 'preact/hooks';
import type { Workspace } from './state/workspace.js';
import { Header } from './views/header.js';
import { CamerasPanel } from './views/question/cameras-panel.js';
import { RoadsPanel } from './views/question/roads-panel.js';
import { UndoBar } from './views/question/undo-bar.js';
import { Results } from './views/results.js';

export function App({ workspace }: { workspace: Workspace }) {
  const [, setState] = useState(workspace.state);
  useLayoutEffect(() => void (workspace.onChange = () => setState(workspace.state)), [workspace]);
  return (
    <>
      <Header workspace={workspace} />
      <main>
        <div class="controls">
          <UndoBar workspace={workspace} />
          <RoadsPanel workspace={workspace} />
          <CamerasPanel workspace={workspace} />
        </div>
        <div class="results">
          <Results workspace={workspace} />
        </div>
      </main>
    </>
  );
}
