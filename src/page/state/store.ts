// The page's one state. Each change is drawn, and the visitor's work in it is saved.
import type { Answer, KeptAnswer } from '../model/answer.js';
import type { Previews } from '../model/columns.js';
import { networkOf, type Network } from '../model/network.js';
import { isSameQuestion, networkKey, type Question } from '../model/question.js';
import type { Service } from '../model/service.js';
import { areVersions } from '../model/source.js';
import type { Work } from './work.js';

export interface State extends Work {
  /** The open answer, once its network is parsed. */
  readonly answer?: Answer;
  /** Which of its plans is on the page. */
  readonly rank: number;
  readonly comparedId?: string;
  /** The last network that could be read, and for which question. */
  readonly read?: { readonly network: Network; readonly question: Question };
  readonly readError?: Error;
  readonly previews: Previews;
  /** The solve that is under way. `startedAt` is known once it has a set. */
  readonly run?: { readonly startedAt?: number };
  /** When the visitor last asked to see a result, which is then brought into sight. */
  readonly shownAt?: number;
  readonly solveError?: Error;
  readonly isTracing?: boolean;
  readonly curveError?: Error;
  /** Whether rules have come along from other roads. */
  readonly hasCarried?: boolean;
  readonly isUnsaved?: boolean;
}

export class Store {
  state: State;
  onChange?: () => void;

  constructor(
    work: Work,
    public service: Service,
    private readonly save: (work: Work) => Promise<void>,
  ) {
    this.state = { ...work, rank: 0, previews: {} };
    this.update({});
  }

  update(change: Partial<State>): void {
    const before = this.state;
    const changed = { ...before, ...change };
    const open = changed.answers.find(({ id }) => id === changed.openId);
    const answer = open?.network && (open as Answer);
    const hasSamePlans = answer?.id === before.answer?.id && answer?.reply === before.answer?.reply;
    this.state = { ...changed, answer, rank: hasSamePlans ? changed.rank : 0 };
    if (open && !answer) void this.parse(open);
    if (mustSave(before, this.state)) {
      const note = (isUnsaved: boolean) => isUnsaved !== !!this.state.isUnsaved && this.update({ isUnsaved });
      this.save(this.state).then(
        () => note(false),
        () => note(true),
      );
    }
    this.onChange?.();
  }

  changeAnswer(id: string, change: Partial<KeptAnswer>): void {
    this.update({ answers: this.state.answers.map((own) => (own.id === id ? { ...own, ...change } : own)) });
  }

  private async parse({ id, conversion }: KeptAnswer): Promise<void> {
    const network = await networkOf(conversion.json);
    if (this.state.openId === id && !this.state.answer) this.changeAnswer(id, { network });
  }
}

/** A running solve has news many times a second, of which only a new set is worth writing. */
function mustSave(before: State, after: State): boolean {
  if ((['question', 'openId', 'undo'] as const).some((part) => before[part] !== after[part])) return true;
  if (after.run?.startedAt) return after.answer?.best.cameras !== before.answer?.best.cameras;
  return after.answers !== before.answers || !!before.run?.startedAt;
}

export const isStale = ({ answer, question }: State): boolean =>
  !!answer && !isSameQuestion(answer.question, question);

/** The network of the question as it stands, if that is known. */
export function currentOf({ question, read, answer }: State): State['read'] {
  return [read, answer].find((own) => own && networkKey(own.question) === networkKey(question));
}

/** Whether the open answer can be compared with this one. On other roads, junctions would only share their ids. */
export const isComparable = ({ answer, rank }: State, other: KeptAnswer): boolean =>
  !!answer &&
  (other.id !== answer.id || rank > 0) &&
  areVersions(other.question.roads, answer.question.roads);

export const comparedOf = (state: State): KeptAnswer | undefined =>
  state.answers.find((other) => other.id === state.comparedId && isComparable(state, other));
