// A plan as files. They are written here, since the service keeps neither a stopped solve nor an alternative.
import type { Junction } from '../../client/index.js';
import { writeAnswer, writeAnswerCsv } from '../../formats/writers/answer.js';
import { plansOf, type Answer } from './answer.js';
import { find, findAll, moneyOf, type Network } from './network.js';
import { placementOf } from './placement.js';
import { existingOf } from './question.js';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

const known = (value: number) => (Number.isNaN(value) ? undefined : value);

function explain(answer: Answer, rank: number) {
  const { network } = answer;
  const { cameras, hasCamera, worth, roadCounts } = placementOf(
    network,
    findAll(network, plansOf(answer)[rank].cameras),
  );
  const rows = cameras.map((camera) => ({
    junction: network.ids[camera],
    roads: roadCounts[camera],
    lossIfRemoved: moneyOf(network, worth[camera]),
  }));
  return { cameras, hasCamera, rows };
}

const traitsOf = (network: Network, junction: number) => ({
  label: network.labels[junction],
  cost: known(network.cost[junction]),
  value: moneyOf(network, network.instance.value?.[junction] ?? 0) || undefined,
  group: network.group[junction],
});

export const judgeTextOf = (answer: Answer, rank: number) =>
  writeAnswer(plansOf(answer)[rank].cameras, answer.network.areNamed);

export function csvOf(answer: Answer, rank: number): string {
  const {
    network,
    question: { options },
    reply,
  } = answer;
  const { cameras, hasCamera, rows } = explain(answer, rank);
  const idsOf = (junctions: readonly number[]) => junctions.map((junction) => network.ids[junction]);
  const [existing, present] = [existingOf(network, options), new Set(findAll(network, options.start))];
  const table = {
    cameras: idsOf(cameras),
    explanation: { cameras: rows },
    sensitivity: rank === 0 ? reply?.sensitivity : undefined,
    existing: existing.length > 0 ? idsOf(existing) : undefined,
    changes: options.start && {
      kept: idsOf(cameras.filter((camera) => present.has(camera))),
      removed: idsOf([...present].filter((junction) => !hasCamera[junction])),
    },
  };
  const describe = (id: Junction) => {
    const junction = find(network, id) ?? -1;
    return { ...traitsOf(network, junction), x: known(network.x[junction]), y: known(network.y[junction]) };
  };
  return BYTE_ORDER_MARK + writeAnswerCsv(table, describe);
}

/** With the same features as the service's own map. */
export function geoJsonOf(answer: Answer, rank: number): string {
  const { network } = answer;
  const { instance, ids, x, y, shapes, streetNames, pins, crs } = network;
  const { cameras, hasCamera, rows } = explain(answer, rank);
  const feature = (properties: object, type: string, coordinates: number[] | number[][]) => ({
    type: 'Feature',
    properties,
    geometry: coordinates.flat().some(Number.isNaN) ? null : { type, coordinates },
  });
  const pointOf = (junction: number) => [x[junction], y[junction]];
  const points = cameras.map((camera, row) =>
    feature(
      { kind: 'camera', ...rows[row], ...traitsOf(network, camera), rule: pins.get(camera) },
      'Point',
      pointOf(camera),
    ),
  );
  const lines = Array.from(instance.tax, (units, road) => {
    const [u, v, first] = [instance.from[road], instance.to[road], shapes.start[road]];
    const shape = Array.from(shapes.x.subarray(first, shapes.start[road + 1]), (east, at) => [
      east,
      shapes.y[first + at],
    ]);
    const [tax, watched] = [moneyOf(network, units), hasCamera[u] + hasCamera[v] > 0];
    const properties = { kind: 'road', name: streetNames[road], from: ids[u], to: ids[v], tax, watched };
    return feature(properties, 'LineString', shape.length > 0 ? shape : [pointOf(u), pointOf(v)]);
  });
  const { profit, upperBound } = plansOf(answer)[rank];
  const name = crs?.replace(/^EPSG:/, 'urn:ogc:def:crs:EPSG::');
  return JSON.stringify({
    type: 'FeatureCollection',
    crs: crs && crs !== 'EPSG:4326' ? { type: 'name', properties: { name } } : undefined,
    score: { profit },
    upperBound,
    features: [...points, ...lines],
  });
}
