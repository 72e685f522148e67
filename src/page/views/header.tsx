import { useEffect, useRef } from 'preact/hooks';
import { isAboutKey, keyFaultOf } from '../model/messages.js';
import type { Workspace } from '../state/workspace.js';

/** The key stays in memory: it is neither stored nor put in an address. */
export function Header({ workspace }: { workspace: Workspace }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const refusal = [workspace.state.readError, workspace.state.solveError].find(isAboutKey);
  useEffect(() => {
    if (!refusal || !menu.current) return;
    menu.current.open = true;
    field.current?.focus();
    field.current?.select();
  }, [refusal]);

  function submit(event: Event): void {
    event.preventDefault();
    workspace.setKey(field.current?.value.trim() ?? '');
    menu.current?.removeAttribute('open');
  }

  return (
    <header>
      <img src="icon.svg" alt="" width={30} height={30} />
      <h1>Leafwatch</h1>
      <p>Where K cameras earn the most, and how sure that is.</p>
      <nav>
        <a href="docs/">API</a>
        <details ref={menu}>
          <summary>API key</summary>
          <form class="card" onSubmit={submit}>
            {refusal && <b class="fault">{keyFaultOf(workspace.service.apiKey)}.</b>}
            <label>
              Key, if this service needs one
              <input
                ref={field}
                type="password"
                autocomplete="off"
                pattern="\s*[!-~]*\s*"
                aria-invalid={!!refusal && !!workspace.service.apiKey}
              />
            </label>
            <button>Use key</button>
          </form>
        </details>
      </nav>
    </header>
  );
}
