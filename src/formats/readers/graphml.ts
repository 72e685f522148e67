// GraphML, as networkx, osmnx, igraph, Gephi and yEd write it.
import { FIXED_LIMITS } from '../../limits.js';
import type { ParseContext } from '../context.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import { crsOf } from '../geometry/crs.js';
import type { Draft } from '../network/draft.js';
import { coordinateSlot, Nodes } from '../network/nodes.js';
import { RoadList } from '../network/road-list.js';
import { FIRST_TWO, RoadReader } from '../network/road-reader.js';
import { Records } from '../roles/records.js';
import { walkXml, type Tag, type XmlVisitor } from '../syntax/xml.js';
import type { Format } from './format.js';

export const graphml: Format = {
  name: 'graphml',
  title: 'GraphML',
  mediaTypes: ['application/graphml+xml', 'application/xml', 'text/xml'],
  options: ['columns'],
  recognises: ({ head }) => head.startsWith('<') && /<(\w+:)?graphml[\s>]/.test(head),
  read({ utf8 }, context) {
    const graph = new Graph(context);
    walkXml(utf8, graph);
    return graph.finish();
  },
};

const ENDS = ['source', 'target'];
/** Enough for a line as well-known text. */
const KEPT_CHARACTERS = FIXED_LIMITS.xmlTextBytes;
/** Each takes time for every edge, and no room in the file. */
const MOST_DEFAULTS = 100;

interface Key {
  readonly name: string;
  readonly isForEdges: boolean;
  readonly coordinate?: number;
  fallback?: string;
}

class Graph implements XmlVisitor {
  wantsText = false;
  private readonly nodes: Nodes;
  private readonly roads: RoadList;
  private readonly reader: RoadReader;
  private readonly edges: Records;
  private readonly keys = new Map<string, Key>();
  private readonly keysWithDefaults = new Set<Key>();
  /** The key being declared, or that of the data being read. */
  private key?: Key;
  private content = '';
  /** How deep the walk is within a `data` element, which holds no value if it has elements of its own. */
  private dataDepth = 0;
  private owner: 'graph' | 'node' | 'edge' = 'graph';
  private nodeId?: string;
  /** Of the node or edge being read. */
  private line = 1;
  private keyCount = 0;
  private hasGraph = false;
  private crs?: string;

  constructor(context: ParseContext) {
    this.nodes = new Nodes(context);
    this.roads = new RoadList(context, this.nodes.names, this.locate);
    this.reader = new RoadReader(context, this.roads, FIRST_TWO);
    this.edges = new Records('attribute', this.locate, this.reader, ENDS);
  }

  private readonly locate = (line = this.line) => ({ line });

  open(name: string, tag: Tag): void {
    if (this.dataDepth > 0) [this.dataDepth, this.wantsText] = [this.dataDepth + 1, false];
    else if (name === 'data') this.openData(tag);
    else if (name === 'edge') this.openEdge(tag);
    else if (name === 'node') this.openNode(tag);
    else if (name === 'key') this.declareKey(tag);
    else if (name === 'default' && !this.hasGraph) [this.wantsText, this.content] = [true, ''];
    else if (name === 'graph') this.openGraph(tag);
    else if (name === 'hyperedge')
      throw badInstance('A hyperedge is no road. Replace it by edges between two nodes.', { line: tag.line });
  }

  text(text: string): void {
    if (this.content.length < KEPT_CHARACTERS) this.content += text;
  }

  close(name: string): void {
    if (this.dataDepth > 0) {
      if (--this.dataDepth === 0 && this.wantsText) this.closeData();
    } else if (name === 'edge') {
      for (const { name, fallback } of this.keysWithDefaults) this.edges.set(name, fallback);
      this.edges.add(this.line);
      this.owner = 'graph';
    } else if (name === 'node') {
      this.closeNode();
    } else if (name === 'default' && this.key && this.wantsText) {
      this.wantsText = false;
      if (this.key.isForEdges && this.keysWithDefaults.add(this.key).size > MOST_DEFAULTS)
        throw tooLarge(
          `The edges have at least ${MOST_DEFAULTS + 1} defaults`,
          MOST_DEFAULTS,
          'Export fewer attributes.',
        );
      this.key.fallback = this.content.trim();
    }
  }

  finish(): Draft {
    if (!this.hasGraph) throw badInstance('The GraphML has no <graph>. Export it again.', { line: 1 });
    this.edges.finish();
    return this.nodes.finish(this.reader.draft(), this.crs);
  }

  private openGraph(tag: Tag): void {
    if (this.hasGraph && this.owner === 'graph')
      throw badInstance('A second <graph> starts here. Send one network at a time.', { line: tag.line });
    // A node that holds a graph ends, for our purposes, where that graph starts.
    this.closeNode();
    this.hasGraph = true;
  }

  private declareKey(tag: Tag): void {
    const id = (tag.attribute('id') ?? '').slice(0, FIXED_LIMITS.nameCharacters);
    const name = tag.attribute('attr.name') ?? id;
    const isForEdges = /^(edge|all)$/.test(tag.attribute('for') ?? 'all');
    // OpenStreetMap has a tag named "source".
    this.key = {
      name: ENDS.includes(name) ? `data.${name}` : name,
      isForEdges,
      coordinate: coordinateSlot(name),
    };
    this.keys.set(id, this.key);
    if (++this.keyCount <= FIXED_LIMITS.tableColumns) return;
    const found = `The GraphML has at least ${FIXED_LIMITS.tableColumns + 1} keys`;
    throw tooLarge(found, FIXED_LIMITS.tableColumns, 'Export fewer attributes.', { line: tag.line });
  }

  private openEdge(tag: Tag): void {
    this.owner = 'edge';
    this.line = tag.line;
    for (const end of ENDS) this.edges.set(end, tag.attribute(end));
  }

  private openNode(tag: Tag): void {
    this.owner = 'node';
    this.line = tag.line;
    this.nodeId = tag.attribute('id');
  }

  private closeNode(): void {
    if (this.owner === 'node') this.nodes.add(this.nodeId, this.locate);
    this.owner = 'graph';
  }

  private openData(tag: Tag): void {
    const id = tag.attribute('key') ?? '';
    const key = (this.key = this.keys.get(id) ?? {
      name: id,
      isForEdges: true,
      coordinate: coordinateSlot(id),
    });
    this.dataDepth = 1;
    this.content = '';
    if (this.owner === 'edge') this.wantsText = true;
    else this.wantsText = this.owner === 'node' ? key.coordinate !== undefined : key.name === 'crs';
  }

  private closeData(): void {
    const { name = '', coordinate = 0 } = this.key ?? {};
    const content = this.content.slice(0, KEPT_CHARACTERS).trim();
    this.wantsText = false;
    if (this.owner === 'edge') this.edges.set(name, content);
    else if (this.owner === 'node') this.nodes.setCoordinate(coordinate, content);
    else this.crs = crsOf(content);
  }
}
