import { useRef, useState } from 'preact/hooks';
import type { Junction } from '../../client/index.js';
import { writeAnswer, writeAnswerCsv } from '../../formats/write-answer.js';
import { curlCommand } from '../model/curl.js';
import { optionsOf } from '../model/plan.js';
import type { Run } from '../state/use-solve.js';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';
const NOTICE_MS = 2000;

export function ExportCard({ run, cameras, hasKey }: { run: Run; cameras: Junction[]; hasKey: boolean }) {
  const { network, plan, reply } = run;
  const command = curlCommand(network.source, optionsOf(network, plan), hasKey);
  const commandBox = useRef<HTMLPreElement>(null);
  const [notice, setNotice] = useState<string>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      setNotice('Copied');
    } catch {
      // The clipboard is closed to a page on plain HTTP.
      if (commandBox.current) getSelection()?.selectAllChildren(commandBox.current);
      setNotice('Press Ctrl-C');
    }
    setTimeout(() => setNotice(undefined), NOTICE_MS);
  }
  const csv = () => BYTE_ORDER_MARK + writeAnswerCsv({ cameras, explanation: reply?.explanation });
  const judgeText = () => writeAnswer(cameras, network.instance.n === undefined);

  return (
    <section class="card">
      <h2>Take it with you</h2>
      <div class="actions">
        <button onClick={() => download('cameras.csv', csv())}>Download CSV</button>
        <button onClick={() => download('cameras.txt', judgeText())}>Download judge text</button>
        <button aria-live="polite" onClick={() => void copy()}>
          {notice ?? 'Copy curl'}
        </button>
      </div>
      <pre ref={commandBox} class="command" tabIndex={0} aria-label="The same solve with curl">
        {command}
      </pre>
    </section>
  );
}

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
