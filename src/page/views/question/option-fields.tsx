// The fields that each set one option of the question.
import { useMemo } from 'preact/hooks';
import { LABELS } from '../../model/labels.js';
import { spellJunction } from '../../model/network.js';
import type { Options } from '../../model/question.js';
import type { Quantity } from '../../model/typed.js';
import type { ListName, Workspace } from '../../state/workspace.js';
import { fieldId } from '../parts/focus.js';
import { NumberInput, TextInput } from '../parts/inputs.js';

type NumberName = {
  [Name in keyof Options]-?: Options[Name] extends number | undefined ? Name : never;
}[keyof Options];

interface NumberProps {
  readonly workspace: Workspace;
  readonly name: NumberName & keyof typeof LABELS;
  readonly placeholder: string;
  readonly quantity?: Quantity;
}

export function NumberField({ name, ...rest }: NumberProps) {
  const { workspace } = rest;
  return (
    <label>
      {LABELS[name]}
      <NumberInput
        {...rest}
        id={fieldId(name)}
        label={LABELS[name]}
        value={workspace.state.question.options[name]}
        onValue={(value) => workspace.setOptions({ [name]: value })}
      />
    </label>
  );
}

export function ListField({ workspace, name }: { workspace: Workspace; name: ListName }) {
  const [list, network] = [workspace.state.question.options[name], workspace.state.read?.network];
  const text = useMemo(
    () =>
      list
        ?.map((line) =>
          [line]
            .flat()
            .map((id) => spellJunction(network, id))
            .join('; '),
        )
        .join('\n'),
    [list, network],
  );
  return (
    <label>
      {LABELS[name]}
      <TextInput
        id={fieldId(name)}
        aria-label={LABELS[name]}
        rows={2}
        placeholder={name === 'apart' ? 'A pair on each line' : 'Mill, Inn'}
        value={text ?? ''}
        onText={(typed, isFirst) =>
          workspace.setList(name, typed, isFirst && list ? `editing “${LABELS[name]}”` : undefined)
        }
      />
    </label>
  );
}
