import { useEffect, useRef } from 'preact/hooks';
import { LeafwatchError } from '../../client/index.js';

/** The key stays in memory: it is neither stored nor put in an address. */
export function Header({ error, onKey }: { error?: Error; onKey: (key: string) => void }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!(error instanceof LeafwatchError && error.code === 'unauthorized') || !menu.current) return;
    menu.current.open = true;
    field.current?.focus();
  }, [error]);

  function submit(event: Event): void {
    event.preventDefault();
    onKey(field.current?.value.trim() ?? '');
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
            <label>
              Key, if this service needs one
              <input ref={field} type="password" autocomplete="off" pattern="\s*[!-~]*\s*" />
            </label>
            <button>Use key</button>
          </form>
        </details>
      </nav>
    </header>
  );
}
