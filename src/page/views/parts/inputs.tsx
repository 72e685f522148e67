import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatExact } from '../../model/format.js';
import { fileSource, type Source } from '../../model/source.js';
import { readNumber, type Quantity } from '../../model/typed.js';
import type { Workspace } from '../../state/workspace.js';

interface TextProps {
  readonly value: string;
  /** `isFirst` holds for the first change since the field got the focus. */
  readonly onText: (text: string, isFirst: boolean) => void;
  readonly rows?: number;
  readonly id?: string;
  readonly placeholder?: string;
  readonly inputMode?: 'decimal';
  readonly 'aria-label'?: string;
  readonly 'aria-invalid'?: boolean;
}

/** While it is typed in, its text is left alone: "0.0" and an empty field are steps on the way to a value. */
export function TextInput({ value, rows, onText, ...rest }: TextProps) {
  const ref = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const isTyping = useRef(false);
  const show = () => {
    if (ref.current && !isTyping.current && ref.current.value !== value) ref.current.value = value;
  };
  useLayoutEffect(show);
  const typing = {
    ref,
    autocomplete: 'off',
    onInput() {
      const isFirst = !isTyping.current;
      isTyping.current = true;
      onText(ref.current?.value ?? '', isFirst);
    },
    onBlur() {
      isTyping.current = false;
      show();
    },
  };
  return rows ? (
    <textarea {...rest} {...typing} rows={rows} wrap={value ? 'off' : 'soft'} />
  ) : (
    <input {...rest} {...typing} />
  );
}

interface NumberProps {
  readonly workspace: Workspace;
  readonly label: string;
  readonly value?: number;
  readonly onValue: (value?: number) => void;
  readonly quantity?: Quantity;
  readonly placeholder: string;
  readonly id?: string;
}

/** Text that is no number stays in the question, and keeps it from being solved. */
export function NumberInput({ workspace, label, value, onValue, quantity = 'count', ...rest }: NumberProps) {
  const mistyped = workspace.state.question.mistyped?.[label];
  function read(text: string): void {
    const { value: typed, fault } = readNumber(text, quantity);
    onValue(typed);
    if (fault ?? mistyped) workspace.setMistyped(label, fault ? { text, fault } : undefined);
  }
  const text = mistyped?.text ?? (value === undefined ? '' : formatExact(value));
  return (
    <TextInput
      {...rest}
      inputMode="decimal"
      aria-label={label}
      aria-invalid={!!mistyped}
      value={text}
      onText={read}
    />
  );
}

interface SelectProps {
  readonly label: string;
  readonly id?: string;
  readonly value?: string;
  /** Each is a value and its words. */
  readonly choices: readonly (readonly [string, string])[];
  /** The words for no choice. */
  readonly none: string;
  readonly onChoice: (value?: string) => void;
}

export function Select({ label, id, value = '', choices, none, onChoice }: SelectProps) {
  return (
    <label>
      {label}
      <select
        {...{ id, value }}
        aria-label={label}
        onChange={({ currentTarget }) => onChoice(currentTarget.value || undefined)}
      >
        <option value="">{none}</option>
        {choices.map(([own, words]) => (
          <option key={own} value={own}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Tick(props: {
  isOn: boolean;
  onChange: (isOn: boolean) => void;
  children: ComponentChildren;
}) {
  return (
    <label class="wide tick">
      <input
        type="checkbox"
        checked={props.isOn}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

export function FilePicker(props: {
  id?: string;
  onSource: (source: Source) => void;
  children: ComponentChildren;
}) {
  async function choose(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) props.onSource(await fileSource(file));
    // Choosing the same file again, once it has been mended, must count as a change.
    input.value = '';
  }
  return (
    <label class="file-picker wide">
      {props.children}
      <input id={props.id} type="file" onChange={({ currentTarget }) => void choose(currentTarget)} />
    </label>
  );
}
