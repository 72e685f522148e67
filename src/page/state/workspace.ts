// The page's one state: the question, the network that was read from it, and the last answer.
import type { Progress } from '../../client/index.js';
import { withBest, type Answer } from '../model/answer.js';
import type { Reading } from '../model/fields.js';
import type { Network } from '../model/network.js';
import {
  allowanceOf,
  isSame,
  isSameQuestion,
  networkKey,
  optionsFor,
  tidy,
  withStated,
} from '../model/question.js';
import type { Options, Question } from '../model/question.js';
import { Service } from '../model/service.js';
import { sourceOf, type Source } from '../model/source.js';
import { save, type Work } from './storage.js';

const TYPING_PAUSE_MS = 400;

export interface State extends Work {
  /** The last network that could be read, and from what. */
  readonly read?: { readonly network: Network; readonly name: string; readonly key: string };
  readonly readError?: Error;
  /** The solve that is under way. `startedAt` is known once it has a set. */
  readonly run?: { readonly startedAt?: number };
  readonly solveError?: Error;
  readonly isTracing?: boolean;
  readonly curveError?: Error;
  /** The work that an example took the place of. */
  readonly replaced?: Work;
  /** Whether rules have come along from other roads. */
  readonly hasCarried?: boolean;
  readonly isUnsaved?: boolean;
}

export class Workspace {
  state: State;
  service = new Service();
  onChange?: () => void;
  private reading?: {
    readonly stop: AbortController;
    readonly hurry: () => void;
    readonly done: Promise<void>;
  };
  /** The solve, and then its curve. */
  private solving?: { readonly stop: AbortController; question: Question };

  constructor(work: Work) {
    this.state = work;
    this.read();
  }

  setKey(apiKey: string): void {
    this.service = new Service(apiKey);
    this.update({ solveError: undefined });
    if (this.state.read?.key !== networkKey(this.state.question)) this.read();
  }

  setOptions(options: Options): void {
    this.ask({ options: tidy({ ...this.state.question.options, ...options }) });
  }

  setReading(reading: Reading, isTyped = false): void {
    this.ask(
      { reading: tidy({ ...this.state.question.reading, ...reading }) },
      isTyped ? TYPING_PAUSE_MS : 0,
    );
  }

  setJunctions(junctions?: Source): void {
    this.ask({ junctions, reading: tidy({ ...this.state.question.reading, junctionColumns: undefined }) });
  }

  edit(part: 'roads' | 'junctions', text: string): void {
    this.ask({ [part]: sourceOf(this.state.question[part]?.name ?? '', text) }, TYPING_PAUSE_MS);
  }

  /** How to read a file belongs to that file. K and the rules belong to the visitor, and stay. */
  setRoads(roads: Source, pauseMs = 0): void {
    const { question } = this.state;
    if (typeof roads.content !== 'string' && roads.name === question.roads.name) return this.ask({ roads });
    const junctions = question.junctions?.isExample ? undefined : question.junctions;
    this.update({ hasCarried: hasRules({ ...question, junctions }), replaced: this.workToKeep() });
    this.ask(
      { roads, junctions, reading: tidy({ junctionColumns: question.reading.junctionColumns }) },
      pauseMs,
    );
  }

  type(text: string): void {
    this.setRoads(sourceOf('Typed roads', text), TYPING_PAUSE_MS);
  }

  /** Starts afresh, but for the time that the visitor is willing to wait. */
  open(question: Question): void {
    const { timeBudgetMs, effort } = this.state.question.options;
    this.replace({ question: { ...question, options: tidy({ timeBudgetMs, effort, ...question.options }) } });
  }

  goBack(): void {
    if (this.state.replaced) this.replace(this.state.replaced, false);
  }

  clearRules(): void {
    const { stated, options } = this.state.question;
    this.setJunctions(undefined);
    this.ask({ options: tidy({ timeBudgetMs: options.timeBudgetMs, effort: options.effort, ...stated }) });
    this.update({ hasCarried: false });
  }

  /** Asking again what is being solved changes nothing, so a double click is harmless. */
  async solve(): Promise<void> {
    if (this.state.run && this.solving && isSameQuestion(this.solving.question, this.state.question)) return;
    this.stop();
    const solving = (this.solving = { stop: new AbortController(), question: this.state.question });
    const { signal } = solving.stop;
    this.update({ run: {}, solveError: undefined, hasCarried: false });
    if (this.state.readError) this.read();
    while (this.reading) {
      this.reading.hurry();
      await this.reading.done;
    }
    const { question, read, readError } = this.state;
    if (signal.aborted) return;
    if (!read || readError) return this.stop();
    solving.question = question;

    let found: Omit<Answer, 'best'> = { question, network: read.network, history: [] };
    const hear = (best: Progress) => {
      const answer = (found = withBest(found, best));
      if (!signal.aborted) this.update({ answer, run: { startedAt: performance.now() - best.elapsedMs } });
      return answer;
    };
    try {
      const reply = await this.service.solve(
        read.network,
        optionsFor(question.options, read.network),
        signal,
        hear,
      );
      const { cameras, score, upperBound, timing } = reply;
      const answer = hear({ cameras, profit: score.profit, upperBound, elapsedMs: timing.solveMs });
      signal.throwIfAborted();
      this.update({ answer: { ...answer, reply }, run: undefined });
      await this.trace();
    } catch (error) {
      if (!signal.aborted) this.update({ solveError: error as Error, run: undefined });
    }
  }

  /** The best set is here already, so this asks nothing of the service. */
  stop(): void {
    this.solving?.stop.abort();
    const { run, answer } = this.state;
    const elapsedMs = run?.startedAt === undefined ? undefined : performance.now() - run.startedAt;
    const stopped = answer && elapsedMs ? withBest(answer, { ...answer.best, elapsedMs }) : answer;
    this.update({ answer: stopped, run: undefined, isTracing: false, curveError: undefined });
  }

  async trace(): Promise<void> {
    const { answer } = this.state;
    if (!answer) return;
    const { question, network } = answer;
    const { signal } = (this.solving = { stop: new AbortController(), question }).stop;
    this.update({ isTracing: true, curveError: undefined });
    const options = optionsFor(question.options, network);
    // Where only money limits the cameras, the curve would be flat for most of its length.
    if (options.k >= network.instance.n) options.k = Math.max(1, answer.best.cameras.length);
    try {
      const { points } = await this.service.curve(network, options, signal);
      signal.throwIfAborted();
      const curve = {
        points: points.map(({ k, profit, upperBound }) => ({ k, profit, upperBound })),
        lastCameras: points.at(-1)?.cameras ?? [],
      };
      this.update({ answer: { ...answer, curve }, isTracing: false });
    } catch (error) {
      if (!signal.aborted) this.update({ curveError: error as Error, isTracing: false });
    }
  }

  /** For when tracing the curve came upon a better set than the solve did. */
  takeCurveSet(): void {
    const { answer } = this.state;
    const last = answer?.curve?.points.at(-1);
    if (!answer?.curve || !last) return;
    const best = { ...answer.best, cameras: answer.curve.lastCameras, profit: last.profit };
    const reply = answer.reply && { ...answer.reply, alternatives: undefined, sensitivity: undefined };
    this.update({ answer: withBest({ ...answer, reply }, best) });
  }

  /** The visitor's own roads are worth more than rules on an example, and those more than nothing. */
  private workToKeep(): Work | undefined {
    const { question, answer, replaced } = this.state;
    const worthOf = (asked?: Question) => (!asked ? 0 : isOwn(asked.roads) ? 2 : Number(hasRules(asked)));
    return worthOf(question) >= Math.max(1, worthOf(replaced?.question)) ? { question, answer } : replaced;
  }

  private replace({ question, answer }: Work, mayGoBack = true): void {
    this.stop();
    const replaced = mayGoBack ? this.workToKeep() : undefined;
    this.update({ question, answer, replaced, solveError: undefined, hasCarried: false });
    this.read();
  }

  private ask(change: Partial<Question>, pauseMs = 0): void {
    const before = this.state.question;
    this.update({ question: { ...before, ...change }, solveError: undefined });
    if (networkKey(before) !== networkKey(this.state.question)) this.read(pauseMs);
  }

  private read(pauseMs = 0): void {
    this.reading?.stop.abort();
    const { question } = this.state;
    const stop = new AbortController();
    let hurry = () => {};
    const pause = new Promise<void>((resume) => setTimeout((hurry = resume), pauseMs));
    const end = (change: Partial<State>) => {
      if (stop.signal.aborted) return;
      this.reading = undefined;
      this.update(change);
    };
    const done = pause
      .then(() => this.service.read(question, stop.signal))
      .then(
        ({ network, stated }) =>
          end({
            question: this.keepingK(withStated(this.state.question, stated, question.options), network),
            read: { network, name: question.roads.name, key: networkKey(question) },
            readError: undefined,
          }),
        (readError: Error) => end({ readError }),
      );
    this.reading = { stop, hurry, done };
    this.update({ readError: undefined });
  }

  /** A suggested K goes by the network's size, but once it has been solved for, an edit must not move it. */
  private keepingK(question: Question, network: Network): Question {
    const { answer } = this.state;
    const { roads, options } = question;
    if (answer?.question.roads.name !== roads.name || (options.k ?? options.moneyBudget) !== undefined)
      return question;
    const k = allowanceOf({}, answer.network);
    return k === allowanceOf({}, network) ? question : { ...question, options: { ...options, k } };
  }

  private update(change: Partial<State>): void {
    const before = this.state;
    const { question, answer, run } = (this.state = { ...before, ...change });
    // Sets may come many times a second, so a running solve's are not written.
    if (question !== before.question || (!run && (answer !== before.answer || before.run))) {
      const note = (isUnsaved: boolean) => isUnsaved !== !!this.state.isUnsaved && this.update({ isUnsaved });
      save({ question, answer }).then(
        () => note(false),
        () => note(true),
      );
    }
    this.onChange?.();
  }
}

/** Whether the visitor has asked for more than the roads state. */
function hasRules({ options, stated, junctions }: Question): boolean {
  const rulesOf = (all: Options) => tidy({ ...all, timeBudgetMs: undefined, effort: undefined });
  return !!junctions || !isSame(rulesOf(options), rulesOf(stated));
}

const isOwn = ({ isExample, content }: Source) => !isExample && content.length > 0;
