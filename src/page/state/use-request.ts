import { useEffect, useState } from 'preact/hooks';

export interface Outcome<Value> {
  readonly value?: Value;
  readonly error?: Error;
  readonly isLoading: boolean;
}

/** Runs `request` whenever the inputs change, and cancels the one before. An older outcome is never shown. */
export function useRequest<Value>(
  request: (signal: AbortSignal) => Promise<Value>,
  inputs: readonly unknown[],
): Outcome<Value> {
  const [settled, setSettled] = useState<{ inputs: readonly unknown[]; value?: Value; error?: Error }>();
  useEffect(() => {
    const stop = new AbortController();
    request(stop.signal).then(
      (value) => stop.signal.aborted || setSettled({ inputs, value }),
      (error: Error) => stop.signal.aborted || setSettled({ inputs, error }),
    );
    return () => stop.abort();
  }, inputs);
  const isCurrent = settled?.inputs.every((input, index) => input === inputs[index]);
  return isCurrent ? { ...settled, isLoading: false } : { isLoading: true };
}
