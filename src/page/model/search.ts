// Finds junctions by their names and by those of their streets, in any order of words.
import { looseKeyOf } from '../../formats/values/names.js';
import { find, looseNamesOf, perNetwork, type Network } from './network.js';

const wordsOf = (text: string) => text.split(/[^\p{L}\p{N}]+/u).filter((word) => word && word !== 'and');

/** By junction: all that it can be found by. A label may leave out some of its streets. */
const textsOf = perNetwork((network) => {
  const { instance, ids, labels, streetNames } = network;
  // An id beside a label is often a pair of coordinates, whose digits would match any street's number.
  const idOf = (junction: number) =>
    labels[junction] && /\p{L}/u.test(String(ids[junction])) ? looseKeyOf(ids[junction]) : '';
  const texts = looseNamesOf(network).map((name, junction) => ` ${name} ${idOf(junction)}`);
  const looseNames = new Map([...new Set(streetNames)].map((name) => [name, looseKeyOf(name ?? '')]));
  streetNames.forEach((name, road) => {
    if (!name) return;
    texts[instance.from[road]] += ` ${looseNames.get(name)}`;
    texts[instance.to[road]] += ` ${looseNames.get(name)}`;
  });
  return texts;
});

/** Of these junctions, those that match: by id, by the whole name, by whole words, by its start, and by parts of words. */
export function search(network: Network, junctions: Int32Array, text: string): Int32Array {
  const wanted = looseKeyOf(text.trim());
  if (!wanted) return junctions;
  const words = wordsOf(wanted).length > 0 ? wordsOf(wanted) : [wanted];
  const [names, texts, exact] = [looseNamesOf(network), textsOf(network), find(network, text.trim())];
  const tiers: number[][] = [[], [], [], [], []];
  for (const junction of junctions) {
    const own = texts[junction];
    if (junction === exact) tiers[0].push(junction);
    else if (!words.every((word) => own.includes(word))) continue;
    else if (names[junction] === wanted) tiers[1].push(junction);
    else if (words.every((word) => `${own} `.includes(` ${word} `))) tiers[2].push(junction);
    else tiers[names[junction].startsWith(wanted) ? 3 : 4].push(junction);
  }
  return Int32Array.from(tiers.flat());
}
