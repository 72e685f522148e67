// Has the service read the question's files whenever they change.
import { LeafwatchError } from '../../client/index.js';
import { previewsOf, previewsOfFault } from '../model/columns.js';
import { withStated } from '../model/question.js';
import type { State, Store } from './store.js';

export class Reader {
  private pending?: {
    readonly stop: AbortController;
    readonly hurry: () => void;
    readonly done: Promise<void>;
  };
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly store: Store) {}

  /** The pause lets the visitor go on typing. */
  read(pauseMs = 0): void {
    const { store } = this;
    const { question } = store.state;
    this.pending?.stop.abort();
    const stop = new AbortController();
    let hurry = () => {};
    const pause = new Promise<void>((resume) => setTimeout((hurry = resume), pauseMs));
    const end = (change: Partial<State>) => {
      if (stop.signal.aborted) return;
      this.pending = undefined;
      store.update(change);
      if (change.read) for (const act of this.waiting.splice(0)) act();
    };
    const done = pause
      .then(() => store.service.read(question, stop.signal))
      .then(
        ({ network, stated }) =>
          end({
            question: withStated(store.state.question, stated, question.options),
            read: { network, question },
            previews: previewsOf(network.reading),
          }),
        (readError: Error) => {
          const fault = readError instanceof LeafwatchError ? readError.errors.at(0) : undefined;
          end({ readError, previews: { ...store.state.previews, ...(fault && previewsOfFault(fault)) } });
        },
      );
    this.pending = { stop, hurry, done };
    store.update({ readError: undefined });
  }

  /** Acts once the files are read, unless they are already. */
  onceRead(act: () => void): void {
    if (this.pending ?? this.store.state.readError) this.waiting.push(act);
  }

  /** Cuts any pause short, and tries again after a failure. */
  async finish(): Promise<void> {
    if (this.store.state.readError) this.read();
    while (this.pending) {
      this.pending.hurry();
      await this.pending.done;
    }
  }
}
