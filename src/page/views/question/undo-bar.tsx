import type { Workspace } from '../../state/workspace.js';

export function UndoBar({ workspace }: { workspace: Workspace }) {
  const [undo, redo] = [workspace.state.undo.at(-1), workspace.state.redo.at(-1)];
  return (
    <div class="undo" role="group" aria-label="Changes">
      <button disabled={!undo} title={undo?.change} onClick={() => workspace.step('undo')}>
        Undo {undo?.change}
      </button>
      <button disabled={!redo} title={redo?.change} onClick={() => workspace.step('redo')}>
        Redo
      </button>
    </div>
  );
}
