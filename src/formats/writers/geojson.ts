// An answer as GeoJSON: a point for each camera, and a line for each road.
import type { SolveReply } from '../../../schemas/replies.js';
import { toMoney } from '../../instance/score.js';
import { DEGREES, isCode } from '../geometry/crs.js';
import { detailRowsOf } from '../network/details.js';
import type { Described } from '../network/streets.js';
import { namer } from '../values/names.js';
import { jsonNamer, shapeWriter, traitsOf } from './instance.js';
import { TextWriter } from './text-writer.js';

/** The rest of the reply stands beside the features, where a GIS passes over it. */
export function writeGeoJson(network: Described, { cameras, explanation, ...answer }: SolveReply): Buffer {
  const { instance, names, details, streets } = network;
  const { n, from, to, tax } = instance;
  const rows = detailRowsOf(n, details);
  const points = new Array<string | undefined>(details?.x.length ?? 0);
  const pointOf = (junction: number) => {
    const row = rows[junction];
    return details && row >= 0 && !Number.isNaN(details.x[row])
      ? (points[row] ??= JSON.stringify([details.x[row], details.y[row]]))
      : undefined;
  };
  // RFC 7946 has dropped `crs`, but GDAL and QGIS still honour it.
  const crs =
    details?.crs && details.crs !== DEGREES
      ? {
          type: 'name',
          properties: {
            name: isCode(details.crs) ? `urn:ogc:def:crs:${details.crs.replace(':', '::')}` : details.crs,
          },
        }
      : undefined;
  const text = new TextWriter(
    `${JSON.stringify({ type: 'FeatureCollection', crs, ...answer, labels: undefined }).slice(0, -1)},"features":[`,
  );
  let count = 0;
  const writeFeature = (properties: string, type: string, coordinates?: string) => {
    const geometry = coordinates ? `{"type":"${type}","coordinates":${coordinates}}` : 'null';
    text.write(
      `${count++ > 0 ? ',' : ''}\n{"type":"Feature","properties":${properties},"geometry":${geometry}}`,
    );
  };

  // Cameras are listed in the order of their junctions.
  const [nameOf, jsonOf, describe] = [namer(names), jsonNamer(names), traitsOf(network, rows)];
  const hasCamera = new Uint8Array(n);
  for (let junction = 0, next = 0; junction < n && next < cameras.length; junction++) {
    if (nameOf(junction) !== cameras[next]) continue;
    hasCamera[junction] = 1;
    const properties = {
      kind: 'camera',
      junction: cameras[next],
      ...describe(junction),
      ...explanation?.cameras[next],
    };
    next++;
    writeFeature(JSON.stringify(properties), 'Point', pointOf(junction));
  }
  const [streetOf, shapeOf] = [streets?.names && namer(streets.names), streets && shapeWriter(streets, 2)];
  for (let road = 0; road < tax.length; road++) {
    const name = streetOf?.(road) ? `"name":${JSON.stringify(streetOf(road))},` : '';
    const [u, v] = [from[road], to[road]];
    const [start, end] = [pointOf(u), pointOf(v)];
    const watched = hasCamera[u] + hasCamera[v] > 0;
    const properties = `{"kind":"road",${name}"from":${jsonOf(u)},"to":${jsonOf(v)},"tax":${toMoney(tax[road], instance)},"watched":${watched}}`;
    writeFeature(properties, 'LineString', shapeOf?.(road) ?? (start && end && `[${start},${end}]`));
  }
  return text.finish('\n]}\n');
}
