import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/question.css';
import './styles/results.css';
import './styles/network.css';
import './styles/legend.css';
import './styles/print.css';
import { render } from 'preact';
import { App } from './app.js';
import { EXAMPLES } from './model/examples.js';
import { Service } from './model/service.js';
import { restore, save } from './state/storage.js';
import { workOf } from './state/work.js';
import { Workspace } from './state/workspace.js';
import { Report } from './views/answer/report.js';
import { keepFocus } from './views/parts/focus.js';

// A browser may refuse its storage, and the page then works without it.
const work =
  (await restore().catch(() => undefined)) ?? workOf({ ...EXAMPLES.Town, options: { timeBudgetMs: 1000 } });
const workspace = new Workspace(work, new Service(new URL('.', location.href).href), save);
workspace.reader.read();

const [app, report] = ['app', 'report'].map((id) => document.getElementById(id) ?? document.body);
render(<App workspace={workspace} />, app);
keepFocus(app);
addEventListener('beforeprint', () => render(<Report state={workspace.state} />, report));
addEventListener('afterprint', () => render(null, report));
