// Every answer so far, to name, to compare and to go back to.
import { useState } from 'preact/hooks';
import type { KeptAnswer } from '../../model/answer.js';
import { figuresInWords } from '../../model/figures.js';
import { isProved } from '../../model/plan.js';
import { filesInWords, rulesInWords } from '../../model/question-words.js';
import { comparedOf, isComparable, isStale } from '../../state/store.js';
import type { Workspace } from '../../state/workspace.js';
import { TextInput } from '../parts/inputs.js';
import { LongList } from '../parts/long-list.js';

export function KeptPlans({ workspace }: { workspace: Workspace }) {
  return (
    <section class="card">
      <h2>Your plans</h2>
      <LongList label="Your plans" items={workspace.state.answers.toReversed()}>
        {(shown) => (
          <ul class="kept">
            {shown.map((kept) => (
              <KeptPlan key={kept.id} {...{ workspace, kept }} />
            ))}
          </ul>
        )}
      </LongList>
    </section>
  );
}

function KeptPlan({ workspace, kept }: { workspace: Workspace; kept: KeptAnswer }) {
  const { state } = workspace;
  const { id, name, question, best } = kept;
  const [isOpen, isCompared] = [id === state.openId, id === comparedOf(state)?.id];
  const [isDoomed, setIsDoomed] = useState(false);
  const figures = Object.entries(figuresInWords(kept.figures)).filter(([, value]) => value);
  const network = kept.network ?? state.read?.network;
  return (
    <li aria-current={isOpen} aria-label={name}>
      <TextInput
        aria-label="The plan’s name"
        value={name}
        onText={(text) => text.trim() && workspace.changeAnswer(id, { name: text.trim() })}
      />
      <p>
        {figures.map(([heading, value]) => (
          <span key={heading}>
            <small>{heading}</small> <b>{value}</b>
          </span>
        ))}
        <small>{isProved(best) ? 'Proved' : 'Not proved'}</small>
      </p>
      <div class="actions">
        <button disabled={isOpen && !isStale(state)} onClick={() => workspace.goBackTo(id)}>
          Go back to it
        </button>
        <button
          disabled={!isComparable(state, kept)}
          aria-pressed={isCompared}
          onClick={() => workspace.compareWith(isCompared ? undefined : id)}
        >
          Compare
        </button>
        <button
          class={isDoomed ? 'fault' : undefined}
          onClick={() => (isDoomed ? workspace.deleteAnswer(id) : setIsDoomed(true))}
          onBlur={() => setIsDoomed(false)}
        >
          {isDoomed ? 'Delete for good' : 'Delete'}
        </button>
      </div>
      <small class="wide">{[filesInWords(question), ...rulesInWords(question, network)].join(' · ')}</small>
    </li>
  );
}
