import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/results.css';
import './styles/network.css';
import './styles/legend.css';
import { render } from 'preact';
import { App } from './app.js';
import { EXAMPLES } from './model/question.js';
import { restore } from './state/storage.js';
import { Workspace } from './state/workspace.js';

// A browser may refuse its storage, and the page then works without it.
const work = await restore().catch(() => undefined);
const workspace = new Workspace(work ?? { question: { ...EXAMPLES.Town, options: { timeBudgetMs: 1000 } } });
render(<App workspace={workspace} />, document.getElementById('app') ?? document.body);
