// What passes between the service and its store process. Calls are answered in order.
import type { Tables } from './tables.js';

export type Method = keyof Tables;

export interface StoreCall {
  readonly method: Method;
  readonly parameters: unknown[];
}

export type StoreAnswer = { readonly result: unknown } | { readonly detail: string; readonly cause: string };
