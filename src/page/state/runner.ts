// Runs a solve and then its curve, and keeps what they find.
import type { Progress } from '../../client/index.js';
import { betterOf, nextName, withNews, type Answer, type Begun } from '../model/answer.js';
import { curveRequestOf, surplusOf, type Axis } from '../model/curve.js';
import { giveWay, type Network } from '../model/network.js';
import { obstaclesOf, Obstructed } from '../model/obstacles.js';
import { askedOf, isSameQuestion, withSuggestedK, type Question } from '../model/question.js';
import { newId } from '../model/source.js';
import type { Reader } from './reader.js';
import type { State, Store } from './store.js';

export class Runner {
  private running?: { readonly stop: AbortController; question: Question };

  constructor(
    private readonly store: Store,
    private readonly reader: Reader,
  ) {}

  /** Asking again what is being solved changes nothing, so a double click is harmless. */
  async solve(): Promise<void> {
    const { store } = this;
    if (store.state.run && this.running && isSameQuestion(this.running.question, store.state.question))
      return;
    this.stop();
    const running = (this.running = { stop: new AbortController(), question: store.state.question });
    const { signal } = running.stop;
    store.update({ run: {}, solveError: undefined, hasCarried: false });
    await this.reader.finish();
    const { read, readError } = store.state;
    if (signal.aborted) return;
    if (!read || readError) return this.stop();
    try {
      if (obstaclesOf(store.state.question, read.network).length > 0) throw new Obstructed();
      running.question = withSuggestedK(store.state.question, read.network);
      store.update({ question: running.question });
      await this.search(running.question, read.network, signal);
      await this.trace();
    } catch (error) {
      if (!signal.aborted) store.update({ solveError: error as Error, run: undefined });
    }
  }

  /** The best set is here already, so this asks nothing of the service. */
  stop(): void {
    this.running?.stop.abort();
    const { run, answer } = this.store.state;
    const ended = { run: undefined, isTracing: false, curveError: undefined };
    if (!answer || run?.startedAt === undefined) return this.store.update(ended);
    const last = {
      ...answer.history[answer.history.length - 1],
      elapsedMs: performance.now() - run.startedAt,
    };
    const best = answer.reply ? answer.best : { ...answer.best, elapsedMs: last.elapsedMs };
    this.keep({ ...answer, best, history: [...answer.history, last] }, ended);
  }

  /** By default over the money, where that is limited. */
  async trace(axis?: Axis): Promise<void> {
    const { store } = this;
    if (!store.state.answer) return;
    const { id, question, network, figures } = store.state.answer;
    const over = axis ?? (question.options.moneyBudget ? 'money' : 'cameras');
    this.running?.stop.abort();
    const { signal } = (this.running = { stop: new AbortController(), question }).stop;
    store.update({ isTracing: true, curveError: undefined });
    try {
      // The answer is drawn first.
      await giveWay();
      const { options, query, ownLimit } = curveRequestOf(
        askedOf(question, network),
        over,
        network,
        figures.newCameras,
      );
      const reply = await store.service.curve(network, options, query, signal);
      signal.throwIfAborted();
      const points = reply.points.map(({ k, moneyBudget, profit, upperBound }) => ({
        limit: (over === 'money' ? moneyBudget : k) ?? 0,
        profit,
        upperBound,
      }));
      const ownCameras = reply.points[points.findIndex(({ limit }) => limit === ownLimit)]?.cameras ?? [];
      store.changeAnswer(id, { curve: { over, points, ownLimit, ownCameras } });
      store.update({ isTracing: false });
    } catch (error) {
      if (!signal.aborted) store.update({ curveError: error as Error, isTracing: false });
    }
  }

  /** For when tracing the curve came upon a better set than the solve did. */
  takeCurveSet(): void {
    const { answer } = this.store.state;
    if (!answer?.curve) return;
    const { best, curve } = answer;
    const profit = curve.points.find(({ limit }) => limit === curve.ownLimit)?.profit ?? best.profit;
    const reply = answer.reply && { ...answer.reply, alternatives: undefined, sensitivity: undefined };
    if (surplusOf(curve, best) > 0)
      this.keep(withNews({ ...answer, reply }, { ...best, cameras: curve.ownCameras, profit }));
  }

  /** A question that was solved before keeps its answer, which can then only get better. */
  private async search(question: Question, network: Network, signal: AbortSignal): Promise<void> {
    const { answers } = this.store.state;
    const related = answers.filter(({ conversion }) => conversion.json === network.json);
    const earlier = related.find((other) => isSameQuestion(other.question, question));
    let found: Begun = {
      id: earlier?.id ?? newId(),
      name: nextName(answers),
      solvedAt: Date.now(),
      conversion: related.at(0)?.conversion ?? { id: newId(), json: network.json },
      history: [],
      ...{ question, network },
    };
    const shownAt = Date.now();
    const hear = (news: Progress) => {
      const answer = (found = withNews(found, news));
      const run = { startedAt: performance.now() - news.elapsedMs };
      if (!signal.aborted) this.keep(betterOf(earlier, answer), { run, shownAt });
    };
    const reply = await this.store.service.solve(network, askedOf(question, network), signal, hear);
    signal.throwIfAborted();
    const { cameras, score, upperBound, timing } = reply;
    const last = { cameras, profit: score.profit, upperBound, elapsedMs: timing.solveMs };
    this.keep(betterOf(earlier, withNews({ ...found, reply }, last)), { run: undefined, shownAt });
  }

  /** Opens the answer, under the name that the visitor may have given it meanwhile. */
  private keep(answer: Answer, change: Partial<State> = {}): void {
    const { answers } = this.store.state;
    const index = answers.findIndex(({ id }) => id === answer.id);
    const kept =
      index < 0 ? [...answers, answer] : answers.with(index, { ...answer, name: answers[index].name });
    this.store.update({ ...change, answers: kept, openId: answer.id });
  }
}
