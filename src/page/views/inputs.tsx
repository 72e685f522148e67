import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { fieldId, LABELS, type FieldName } from '../model/fields.js';
import { fileSource, type Source } from '../model/source.js';

interface NumberProps {
  readonly value?: number;
  readonly onValue: (value?: number) => void;
  readonly min?: number;
  readonly max?: number;
  readonly step?: 'any';
  readonly placeholder?: string;
  readonly id?: string;
  readonly 'aria-label'?: string;
}

/** While a field is typed in, its text is left alone: "0.0" and an empty field are steps on the way to a value. */
function useTyping<Field extends HTMLInputElement | HTMLTextAreaElement>(
  text: string,
  onInput: (field: Field) => void,
) {
  const ref = useRef<Field>(null);
  const isTyping = useRef(false);
  const show = () => {
    if (ref.current && !isTyping.current) ref.current.value = text;
  };
  useLayoutEffect(show);
  return {
    ref,
    onInput() {
      isTyping.current = true;
      if (ref.current) onInput(ref.current);
    },
    onBlur() {
      isTyping.current = false;
      show();
    },
  };
}

export function NumberInput({ value, onValue, min = 0, ...rest }: NumberProps) {
  const typing = useTyping<HTMLInputElement>(String(value ?? ''), ({ valueAsNumber }) =>
    onValue(Number.isNaN(valueAsNumber) ? undefined : valueAsNumber),
  );
  return <input {...rest} {...typing} type="number" min={min} />;
}

export function NumberField({ name, ...input }: NumberProps & { name: FieldName }) {
  return (
    <label>
      {LABELS[name]}
      <NumberInput id={fieldId(name)} {...input} />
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

interface TextProps {
  readonly id: string;
  readonly value: string;
  readonly placeholder: string;
  readonly rows?: number;
  readonly onText: (text: string) => void;
}

export function TextInput({ value, rows, onText, ...rest }: TextProps) {
  const typing = useTyping<HTMLInputElement & HTMLTextAreaElement>(value, (field) => onText(field.value));
  return rows ? <textarea {...rest} {...typing} rows={rows} /> : <input {...rest} {...typing} />;
}
