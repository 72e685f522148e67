// A plan as files. They are written here, since the service keeps neither a stopped solve nor an alternative.
import { writeAnswer, writeAnswerCsv } from '../../formats/writers/answer.js';
import type { Answer, Plan } from './answer.js';
import { findAll, moneyOf, type Network } from './network.js';
import { place } from './placement.js';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

function explain(network: Network, plan: Plan) {
  const { cameras, hasCamera, worth, roadCounts } = place(network, findAll(network, plan.cameras));
  const rows = cameras.map((camera) => ({
    junction: network.labels[camera],
    roads: roadCounts[camera],
    lossIfRemoved: moneyOf(network, worth[camera]),
  }));
  return { cameras, hasCamera, rows };
}

export const judgeTextOf = ({ network }: Answer, { cameras }: Plan) => writeAnswer(cameras, network.areNamed);

export function csvOf({ network, best, reply }: Answer, plan: Plan): string {
  const explanation = { cameras: explain(network, plan).rows };
  const sensitivity = plan === best ? reply?.sensitivity : undefined;
  return BYTE_ORDER_MARK + writeAnswerCsv({ cameras: plan.cameras, explanation, sensitivity });
}

/** With the same features as the service's own map. */
export function geoJsonOf({ network }: Answer, plan: Plan): string {
  const { instance, labels, x, y, cost, group, pins, crs } = network;
  const { cameras, hasCamera, rows } = explain(network, plan);
  const feature = (properties: object, ...junctions: number[]) => {
    const points = junctions.map((junction) => [x[junction], y[junction]]);
    const geometry =
      points.length > 1
        ? { type: 'LineString', coordinates: points }
        : { type: 'Point', coordinates: points[0] };
    return {
      type: 'Feature',
      properties,
      geometry: points.some(([first]) => Number.isNaN(first)) ? null : geometry,
    };
  };
  const points = cameras.map((camera, row) => {
    const traits = {
      cost: Number.isNaN(cost[camera]) ? undefined : cost[camera],
      value: moneyOf(network, instance.value?.[camera] ?? 0) || undefined,
      group: group[camera],
      rule: pins.get(camera),
    };
    return feature({ kind: 'camera', ...rows[row], ...traits }, camera);
  });
  const lines = Array.from(instance.tax, (units, road) => {
    const [u, v] = [instance.from[road], instance.to[road]];
    const watched = hasCamera[u] + hasCamera[v] > 0;
    return feature(
      { kind: 'road', from: labels[u], to: labels[v], tax: moneyOf(network, units), watched },
      u,
      v,
    );
  });
  return JSON.stringify({
    type: 'FeatureCollection',
    crs:
      crs && crs !== 'EPSG:4326'
        ? { type: 'name', properties: { name: `urn:ogc:def:crs:${crs.replace(':', '::')}` } }
        : undefined,
    score: { profit: plan.profit },
    upperBound: plan.upperBound,
    features: [...points, ...lines],
  });
}
