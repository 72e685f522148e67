// Opens what version 1.1 of the page stored: one question, and its last answer. That database is left as it is.
import { createStore, entries } from 'idb-keyval';
import type { Junction } from '../../client/index.js';
import type { KeptAnswer } from '../model/answer.js';
import { figuresOf } from '../model/figures.js';
import { networkOf, type Network } from '../model/network.js';
import { tidy, withSuggestedK, type Question } from '../model/question.js';
import { newId, textOf, type Source } from '../model/source.js';
import { workOf, type Work } from './work.js';

interface Stored extends Partial<Question> {
  readonly askedRoads?: Source;
  readonly askedJunctions?: Source;
  readonly askedJson?: string;
  readonly answer?: Pick<KeptAnswer, 'question' | 'best' | 'history' | 'reply'> & {
    readonly curve?: { points: { k: number; profit: number; upperBound: number }[]; lastCameras: Junction[] };
  };
}

export async function restoreFormat1(): Promise<Work | undefined> {
  const stored = Object.fromEntries(
    await entries<string, unknown>(createStore('leafwatch-1', 'work')),
  ) as Stored;
  const { askedRoads, askedJunctions, askedJson: json, answer, ...parts } = stored;
  if (!parts.roads) return undefined;
  const question = parts as Question;
  if (!answer || !askedRoads || !json) return workOf(withEncodings(question));

  const network = await networkOf(json);
  const asked = asRead({ ...answer.question, roads: askedRoads, junctions: askedJunctions }, network);
  const { best, history, reply, curve } = answer;
  const points = curve?.points.map(({ k, profit, upperBound }) => ({ limit: k, profit, upperBound })) ?? [];
  const kept: KeptAnswer = {
    id: newId(),
    name: 'Plan 1',
    solvedAt: Date.now(),
    question: asked,
    conversion: { id: newId(), json },
    figures: figuresOf(network, asked, best),
    curve: curve && {
      over: 'cameras',
      points,
      ownLimit: points.at(-1)?.limit ?? 0,
      ownCameras: curve.lastCameras,
    },
    ...{ best, history, reply },
  };
  // Roads of the same name were versions of one file.
  if (question.roads.name !== askedRoads.name) return { ...workOf(withEncodings(question)), answers: [kept] };
  const roads =
    question.roads.id === askedRoads.id ? askedRoads : { ...question.roads, origin: askedRoads.id };
  return { ...workOf(asRead({ ...question, roads }, network)), answers: [kept], openId: kept.id };
}

/** That version guessed at columns and sheets where this one asks, and never cut a line. The answer shows how it read them. */
function asRead(question: Question, network: Network): Question {
  const { format, columns, sheet } = network.reading;
  const guessed = { columns: columns?.map((name) => String(name).replaceAll(',', ' ')).join(), sheet };
  const split = format === 'geojson' ? 'none' : undefined;
  const reading = question.roads.isExample ? question.reading : { ...guessed, split, ...question.reading };
  return withEncodings(withSuggestedK({ ...question, reading }, network));
}

/** That version read each file as UTF-16 or UTF-8 where it could, and else in the chosen encoding or Windows-1252. */
function withEncodings(question: Question): Question {
  const { roads, junctions, reading } = question;
  const encodingOf = (source?: Source) => {
    if (!source || typeof source.content === 'string' || textOf(source) !== undefined) return undefined;
    const zeros = Array.from(source.content.subarray(0, 4), (byte) => Number(byte === 0)).join('');
    const guess = { '0101': 'utf-16le', '1010': 'utf-16be' }[zeros] ?? reading.charset ?? 'windows-1252';
    return textOf(source, guess) === undefined ? undefined : guess;
  };
  return {
    ...question,
    reading: tidy({ ...reading, charset: encodingOf(roads), junctionCharset: encodingOf(junctions) }),
  };
}
