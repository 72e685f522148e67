// What the visitor can do to the question and to the answers. Whatever would lose work leaves a step to undo.
import type { Junction } from '../../client/index.js';
import type { Reading } from '../model/labels.js';
import { Obstructed } from '../model/obstacles.js';
import { hasRules, networkKey, pinning, searchOptionsOf, tidy, without } from '../model/question.js';
import type { Mistyped, Options, Pin, Question } from '../model/question.js';
import { Service } from '../model/service.js';
import { areVersions, isOnDisk, nextVersion, type Source } from '../model/source.js';
import { readJunctions, readPairs } from '../model/typed.js';
import { Reader } from './reader.js';
import { Runner } from './runner.js';
import { Store, type State } from './store.js';
import { remembering, stepping } from './work.js';

const TYPING_PAUSE_MS = 400;
/** The options for reading that belong to the file of junctions. */
const OF_JUNCTIONS = ['junctionColumns', 'junctionCharset'] as const;

export type ListName = Pin | 'start' | 'candidates' | 'apart';

export class Workspace extends Store {
  readonly reader = new Reader(this);
  readonly runner = new Runner(this, this.reader);

  setKey(apiKey: string): void {
    this.service = new Service(this.service.url, apiKey);
    this.update({ solveError: undefined });
    if (this.state.readError) this.reader.read();
  }

  /** `change` names the step by which it can be undone. */
  ask(parts: Partial<Question>, change?: string, pauseMs = 0): void {
    const step = change && remembering(this.state, change);
    this.moveOn({ ...step, question: { ...this.state.question, ...parts } }, pauseMs);
  }

  setOptions(options: Options, change?: string): void {
    this.ask({ options: tidy({ ...this.state.question.options, ...options }) }, change);
  }

  /** Only the roads can tell whether "Mill, old" is one name, so a list that was typed before they were read is read again. */
  setList(name: ListName, typed: string, change?: string): void {
    const read = () => (name === 'apart' ? readPairs : readJunctions)(typed, this.state.read?.network);
    const list = read();
    this.setOptions({ [name]: list }, change);
    this.reader.onceRead(() => {
      if (this.state.question.options[name] === list) this.setOptions({ [name]: read() });
    });
  }

  setMistyped(label: string, typed?: Mistyped): void {
    this.ask({ mistyped: tidy({ ...this.state.question.mistyped, [label]: typed }) });
  }

  setReading(reading: Reading, isTyped = false): void {
    this.ask(
      { reading: tidy({ ...this.state.question.reading, ...reading }) },
      undefined,
      isTyped ? TYPING_PAUSE_MS : 0,
    );
  }

  edit(file: 'roads' | 'junctions', text: string, change?: string): void {
    const source = this.state.question[file];
    if (source) this.ask({ [file]: nextVersion(source, text) }, change, TYPING_PAUSE_MS);
  }

  /** How to read a file belongs to that file. K and the rules belong to the visitor, and stay. */
  setRoads(roads: Source): void {
    const { question } = this.state;
    const change = `replacing ${question.roads.name}`;
    if (isOnDisk(roads) && roads.name === question.roads.name && !question.roads.isExample)
      return this.ask({ roads: nextVersion(question.roads, roads.content) }, change);
    const junctions = question.junctions?.isExample ? undefined : question.junctions;
    const reading = junctions
      ? tidy(Object.fromEntries(OF_JUNCTIONS.map((name) => [name, question.reading[name]])))
      : {};
    this.runner.stop();
    this.moveOn(
      {
        ...remembering(this.state, change),
        question: { ...question, roads, junctions, reading, suggestedK: undefined },
        openId: undefined,
        hasCarried: hasRules({ ...question, junctions }),
      },
      isOnDisk(roads) ? 0 : TYPING_PAUSE_MS,
    );
  }

  setJunctions(junctions?: Source): void {
    const { junctions: earlier, reading } = this.state.question;
    const change = earlier && `${junctions ? 'replacing' : 'removing'} ${earlier.name}`;
    if (earlier && earlier.name === junctions?.name)
      this.ask({ junctions: nextVersion(earlier, junctions.content) }, change);
    else this.ask({ junctions, reading: without(reading, OF_JUNCTIONS) }, change);
  }

  clearRules(): void {
    const { stated, options, reading } = this.state.question;
    const cleared = { junctions: undefined, mistyped: undefined, reading: without(reading, OF_JUNCTIONS) };
    this.ask({ ...cleared, options: tidy({ ...searchOptionsOf(options), ...stated }) }, 'clearing the rules');
    this.update({ hasCarried: false });
  }

  /** Starts afresh, but for the time that the visitor is willing to wait. */
  startFrom(question: Question): void {
    const { roads, options } = this.state.question;
    this.jump({
      ...remembering(this.state, `replacing ${roads.name}`),
      question: { ...question, options: tidy({ ...searchOptionsOf(options), ...question.options }) },
      openId: undefined,
    });
  }

  step(direction: 'undo' | 'redo'): void {
    this.jump(stepping(this.state, direction));
  }

  /** Brings back an answer with its question. */
  goBackTo(id: string): void {
    const answer = this.state.answers.find((own) => own.id === id);
    if (answer)
      this.jump({
        ...remembering(this.state, `going back to ${answer.name}`),
        question: answer.question,
        openId: id,
        shownAt: Date.now(),
      });
  }

  compareWith(comparedId?: string): void {
    this.update({ comparedId, ...(comparedId && { shownAt: Date.now() }) });
  }

  deleteAnswer(id: string): void {
    if (id === this.state.openId) this.runner.stop();
    this.update({ answers: this.state.answers.filter((own) => own.id !== id) });
  }

  /** Solves with a junction required or forbidden, and compares that with the open answer. */
  tryPin(id: Junction, pin: Pin, name: string): Promise<void> {
    this.setOptions(pinning(this.state.question.options, id, pin), `making ${name} ${pin}`);
    this.update({ comparedId: this.state.openId });
    return this.runner.solve();
  }

  private jump(change: Partial<State>): void {
    this.runner.stop();
    this.moveOn({ ...change, hasCarried: false }, 0);
    // The roads fill in the options that they state, also where they are the same as before.
    this.reader.read();
  }

  private moveOn(change: Partial<State>, pauseMs: number): void {
    const { question: before, previews, solveError } = this.state;
    const { question = before } = change;
    const previewOf = (file: 'roads' | 'junctions') =>
      before[file] && question[file] && areVersions(before[file], question[file])
        ? previews[file]
        : undefined;
    // Obstacles are listed until the last has gone.
    const error = solveError instanceof Obstructed ? solveError : undefined;
    this.update({
      ...change,
      solveError: error,
      previews: { roads: previewOf('roads'), junctions: previewOf('junctions') },
    });
    if (networkKey(before) !== networkKey(question)) this.reader.read(pauseMs);
  }
}
