// What a search has found, from which a later run resumes, in format 2.
import type { JobKind } from '../../schemas/job-names.js';
import type {
  Alternatives,
  Answers,
  CurvePoint,
  CurveSoFar,
  Plan,
  Progress,
  Without,
} from '../solver/index.js';
import type { Spent, KindName } from '../tasks/kinds/kind.js';
import { type Codec, flag, int32s, listOf, number, object, optional, text } from './codec.js';
import { encode, open } from './container.js';
import { migrateFound } from './format-1.js';
import { storedKind } from './task.js';

const effort = { elapsedMs: ['elapsedMs', number], work: ['work', number] } as const;
const set = {
  cameras: ['cameras', int32s],
  profit: ['profit', number],
  upperBound: ['upperBound', number],
} as const;

const alternatives = object<Alternatives>({
  plans: ['plans', listOf(object<Plan>(set))],
  isComplete: ['isComplete', flag],
});
const without = object<Without>({
  junction: ['junction', number],
  profit: set.profit,
  upperBound: set.upperBound,
});

const FOUND: Record<JobKind, Codec<Spent>> = {
  solve: object<Progress & Answers>({
    ...set,
    ...effort,
    foundBy: ['foundBy', text],
    boundBy: ['boundBy', text],
    bestFoundMs: ['bestFoundMs', number],
    alternatives: ['alternatives', optional(alternatives)],
    sensitivity: ['sensitivity', optional(listOf(without))],
  }),

  curve: object<CurveSoFar>({
    points: ['points', listOf(object<CurvePoint>({ limit: ['k', number], ...set }))],
    ...effort,
  }),
};

export function encodeFound(kind: KindName, found: Spent): Uint8Array {
  return encode(FOUND[storedKind.read(kind, [])], found);
}

export function decodeFound(kind: KindName, bytes: Uint8Array): Spent {
  return FOUND[storedKind.read(kind, [])].read(...open(bytes, migrateFound));
}
