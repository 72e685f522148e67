// Keeps the visitor's work in the browser, through a reload. Files are large and shared, so each is written once:
//
//   ['file', id]                   a source, or a conversion
//   ['answer', id, …file ids]      an answer
//   ['desk', '', …file ids]        the question, the open answer's id, and the steps to undo
//
// Records name their files by id, and list them in their keys. So a tab can tell from the keys alone which files
// nobody needs, and leaves another tab's answers whole.
import { createStore, entries, promisifyRequest } from 'idb-keyval';
import type { KeptAnswer } from '../model/answer.js';
import type { Question } from '../model/question.js';
import type { Source } from '../model/source.js';
import { restoreFormat1 } from './format-1.js';
import type { Step, Work } from './work.js';

/** A change to the records needs a new name, and a migration from this one. */
const database = createStore('leafwatch-2', 'work');

type Key = [kind: 'file' | 'answer' | 'desk', id: string, ...files: string[]];
type File = Source | KeptAnswer['conversion'];
/** From a file to its id alone, or back. */
type FileMap = <Own extends File>(file: Own) => Own;
type Desk = Omit<Work, 'answers'>;

/** The answers as this tab last wrote or read them. */
let known: readonly KeptAnswer[] = [];

function withFiles<Holder extends { question: Question }>(holder: Holder, map: FileMap): Holder {
  const { roads, junctions } = holder.question;
  return {
    ...holder,
    question: { ...holder.question, roads: map(roads), junctions: junctions && map(junctions) },
  };
}

function deskWithFiles({ question, openId, undo, redo }: Desk, map: FileMap): Desk {
  const steps = (all: readonly Step[]) => all.map((step) => withFiles(step, map));
  return withFiles({ question, openId, undo: steps(undo), redo: steps(redo) }, map);
}

function answerWithFiles(answer: KeptAnswer, map: FileMap): KeptAnswer {
  return withFiles({ ...answer, network: undefined, conversion: map(answer.conversion) }, map);
}

export function save(work: Work): Promise<void> {
  return database('readwrite', async (records) => {
    const present = (await promisifyRequest(records.getAllKeys())) as Key[];
    const stored = new Set(present.flatMap(([kind, id]) => (kind === 'file' ? id : [])));
    const changed = work.answers.filter((answer) => !known.includes(answer));
    const outdated = new Set(
      [...changed, ...known.filter((answer) => !work.answers.includes(answer))].map(({ id }) => id),
    );
    const needed = new Set<string>();
    for (const key of present) {
      const [kind, id, ...files] = key;
      if (kind === 'desk' || (kind === 'answer' && outdated.has(id))) records.delete(key);
      else for (const file of files) needed.add(file);
    }
    const put = (kind: Key[0], id: string, make: (refer: FileMap) => unknown) => {
      const files = new Set<string>();
      const record = make(<Own extends File>(file: Own) => {
        if (!stored.has(file.id)) records.put(file, ['file', file.id]);
        for (const ids of [stored, needed, files]) ids.add(file.id);
        return { id: file.id } as Own;
      });
      records.put(record, [kind, id, ...files]);
    };
    put('desk', '', (refer) => deskWithFiles(work, refer));
    for (const answer of changed) put('answer', answer.id, (refer) => answerWithFiles(answer, refer));
    for (const id of stored) if (!needed.has(id)) records.delete(['file', id]);
    await promisifyRequest(records.transaction);
    known = work.answers;
  });
}

export async function restore(): Promise<Work | undefined> {
  const all = await entries<Key, unknown>(database);
  const recordsOf = <Record>(wanted: Key[0]) =>
    all.flatMap(([[kind], record]) => (kind === wanted ? [record as Record] : []));
  const desk = recordsOf<Desk>('desk').at(0);
  if (!desk) return restoreFormat1();
  const files = new Map(recordsOf<File>('file').map((file) => [file.id, file]));
  const resolve = <Own extends File>({ id }: Own) => files.get(id) as Own;
  known = recordsOf<KeptAnswer>('answer')
    .map((answer) => answerWithFiles(answer, resolve))
    .sort((first, second) => first.solvedAt - second.solvedAt);
  return { ...deskWithFiles(desk, resolve), answers: known };
}
