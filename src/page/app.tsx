import { useEffect, useMemo, useState } from 'preact/hooks';
import { LeafwatchClient } from '../client/index.js';
import { SERVICE_URL } from './model/curl.js';
import { loadNetwork } from './model/network.js';
import { TOWN } from './model/source.js';
import { usePlan } from './state/use-plan.js';
import { useRequest } from './state/use-request.js';
import { useSolve } from './state/use-solve.js';
import { Header } from './views/header.js';
import { PlanPanel } from './views/plan-panel.js';
import { ProblemNotice } from './views/problem-notice.js';
import { Results } from './views/results.js';
import { SourcePanel } from './views/source-panel.js';

export function App() {
  const [apiKey, setApiKey] = useState('');
  const client = useMemo(() => new LeafwatchClient(SERVICE_URL, { apiKey, retries: 1 }), [apiKey]);
  const [source, setSource] = useState(TOWN);
  const loading = useRequest((signal) => loadNetwork(client, source, signal), [client, source]);
  const { value: network, isLoading } = loading;
  const planning = usePlan(network);
  const solving = useSolve(client, network);
  const [generationError, setGenerationError] = useState<Error>();
  useEffect(() => setGenerationError(undefined), [source, client]);
  const error = generationError ?? loading.error ?? solving.run?.error;

  return (
    <>
      <Header error={error} onKey={setApiKey} />
      <main>
        <div class="controls">
          <SourcePanel
            {...{ client, source, network, isLoading }}
            onSource={setSource}
            onError={setGenerationError}
          />
          <PlanPanel {...{ network, planning, solving }} />
        </div>
        <div class="results">
          {error && <ProblemNotice error={error} source={source} />}
          {network && <Results {...{ client, network, planning, solving }} hasKey={apiKey !== ''} />}
        </div>
      </main>
    </>
  );
}
