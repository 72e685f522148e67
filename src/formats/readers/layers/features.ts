// What every format of layers gives its features to: lines become roads, and points become junctions.
import type { SourceLocation } from '../../../errors.js';
import type { Source } from '../../containers/source.js';
import { addUnread, type ParseContext } from '../../context.js';
import { badInstance, badOption, plural, pointerTo, quote, quoteList } from '../../diagnostics.js';
import { Shapes } from '../../geometry/shapes.js';
import type { Draft, Layer } from '../../network/draft.js';
import type { JunctionList } from '../../network/junction-list.js';
import { JunctionReader } from '../../network/junction-reader.js';
import { RoadList } from '../../network/road-list.js';
import { RoadReader } from '../../network/road-reader.js';
import { NO_FIELD, spellName } from '../../roles/fields.js';
import { Records } from '../../roles/records.js';
import { GEOMETRY } from '../../roles/road-fields.js';
import { plainHeader } from '../../roles/words.js';
import { isLine } from '../../syntax/geometry.js';
import { NameIndex } from '../../values/name-index.js';
import type { Format } from '../format.js';

export interface FeatureSink {
  /** A format adds a feature's vertices here, and its properties there, and then ends it with `add`. */
  readonly shapes: Shapes;
  readonly records: Records;
  /** Whether lines are wanted, or points. */
  readonly wantsLines: boolean;
  /** `type` is as GeoJSON has it, and absent for a feature without a geometry. */
  add(type: string | undefined, index: number): void;
}

export interface LayerSource {
  /** Where a feature's properties stand in its JSON Pointer. */
  readonly properties: string;
  /** Returns what the file says of its coordinates. */
  forEachFeature(
    source: Source,
    context: ParseContext,
    sink: FeatureSink,
  ): Pick<Layer, 'crs' | 'isDegreesByDefault'>;
}

/** The two readers of a format of layers. */
export function layerReaders(layer: LayerSource): Pick<Format, 'read' | 'readJunctions'> {
  const locate = (index: number, key?: string) => ({
    path: `/features/${index}${key ? `/${layer.properties}${pointerTo(key)}` : ''}`,
  });
  const noNumber = (index: number) =>
    badInstance('This feature has a coordinate that is no number. Correct it.', locate(index));

  function read(source: Source, context: ParseContext): Draft {
    const shapes = new Shapes(context.limits);
    const roads = new RoadList(context, new NameIndex(context), (index, field): SourceLocation =>
      locate(index, reader.keys[field ?? NO_FIELD]),
    );
    const reader = new RoadReader(context, roads, () => ({ ends: [0, 0], isFallback: true }), shapes);
    const records = new Records('property', locate, reader, [GEOMETRY]);
    let [others, firstOther] = [0, 0];
    const add = (type: string | undefined, index: number) => {
      if (type === undefined || isLine(type)) {
        if (shapes.isFaulty) throw noNumber(index);
        shapes.endFeature();
        return records.add(index);
      }
      if (others++ === 0) firstOther = index;
      shapes.discard();
      records.discard();
    };
    const system = layer.forEachFeature(source, context, { shapes, records, wantsLines: true, add });
    if (shapes.partCount === 0 && others > 0) {
      const fix = 'Send the roads as lines, and any points beside them as `junctions`.';
      throw badInstance(
        `The layer has ${plural(others, 'feature')}, but no lines. ${fix}`,
        locate(firstOther),
      );
    }
    if (shapes.count === 0) throw badInstance('The layer has no features. Check that it is whole.');
    records.finish();
    if (others > 0)
      context.diagnostics.warn(
        'skipped_features',
        () => `${plural(others, 'feature')} other than lines left out, such as /features/${firstOther}.`,
      );
    return reader.draft(system);
  }

  function readJunctions(source: Source, context: ParseContext, list: JunctionList): void {
    const shapes = new Shapes(context.limits);
    const records = new Records('property', locate, new JunctionReader(context, list, locate), ['x', 'y']);
    const add = (type: string | undefined, index: number) => {
      if (type !== undefined && type !== 'Point')
        context.diagnostics.fault(
          `This feature is a ${quote(type)}, but junctions are points.`,
          locate(index),
        );
      // The point wins over properties that are named like coordinates.
      if (type === 'Point' && shapes.vertexCount > 0)
        ['x', 'y'].forEach((name, axis) => records.override(name, shapes.xy[axis]));
      shapes.discard();
      records.add(index);
    };
    const { crs, isDegreesByDefault } = layer.forEachFeature(source, context, {
      shapes,
      records,
      wantsLines: false,
      add,
    });
    context.diagnostics.throwFaults();
    records.finish();
    list.listed.crs = crs;
    list.listed.areDegrees = isDegreesByDefault;
  }

  return { read, readJunctions };
}

/** Of the layers in a file, the one that the option `layer` names, or the only one of the kind that is wanted. */
export function chooseLayer<Named extends { readonly name: string }>(
  layers: readonly Named[],
  isWanted: (layer: Named) => boolean,
  { wantsLines }: FeatureSink,
  context: ParseContext,
): Named {
  const { layer: option } = context.options;
  const list = (some: readonly Named[]) => quoteList(some.map(({ name }) => name));
  const exact = layers.filter(({ name }) => name === option);
  const fitting =
    option === undefined
      ? layers.filter(isWanted)
      : exact.length > 0
        ? exact
        : layers.filter(({ name }) => plainHeader(name) === plainHeader(option));
  if (option !== undefined && fitting.length !== 1)
    throw badOption('layer', `The file has no layer ${quote(option)}. Give one of ${list(layers)}.`);
  const kind = wantsLines ? 'lines' : 'points';
  if (fitting.length === 0) {
    const fix = wantsLines
      ? 'Send the roads as lines, and any points beside them as `junctions`.'
      : 'Send the junctions as points.';
    throw badInstance(
      `The file has no layer of ${kind}${layers.length > 0 ? `, only ${list(layers)}` : ''}. ${fix}`,
    );
  }
  if (fitting.length > 1) {
    const suggestions = fitting.map(({ name }) => `layer=${spellName(name)}`);
    const fix = wantsLines
      ? `Choose one with the option \`layer\`, as in ${suggestions[0]}.`
      : 'Send a file with one of them.';
    throw badInstance(`The layers ${list(fitting)} each hold ${kind}. ${fix}`, { suggestions });
  }
  context.reading.layer = fitting[0].name;
  addUnread(
    context,
    layers.flatMap((layer) => (layer === fitting[0] ? [] : layer.name)),
  );
  return fitting[0];
}
