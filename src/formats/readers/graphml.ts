// GraphML, as networkx, osmnx, igraph, Gephi and yEd write it.
import { FIXED_LIMITS } from '../../limits.js';
import { badInstance, tooLarge } from '../diagnostics.js';
import type { Draft, Format, ParseContext } from '../network/draft.js';
import { Records } from '../roles/records.js';
import { roadReader } from '../network/road-records.js';
import { crsOf } from '../network/junction-list.js';
import { coordinateSlot, Nodes } from '../network/nodes.js';
import { RoadList } from '../network/road-list.js';
import type { Tag, XmlVisitor } from '../syntax/visitor.js';
import { walkXml } from '../syntax/xml.js';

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
/** More than any name or amount may have. */
const KEPT_CHARACTERS = 1000;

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
  private readonly edges: Records;
  private readonly keys = new Map<string, Key>();
  /** A key leaves once it is clear that its values are not read. */
  private readonly keysWithDefaults = new Set<Key>();
  /** The key being declared, or that of the data being read. */
  private key?: Key;
  private content = '';
  /** How deep the walk is within a `data` element, whose own elements are none of GraphML's. */
  private dataDepth = 0;
  private owner: 'graph' | 'node' | 'edge' = 'graph';
  private nodeId?: string;
  /** Of the node or edge being read. */
  private line = 1;
  private keyCount = 0;
  private hasGraph = false;

  constructor(context: ParseContext) {
    this.nodes = new Nodes(context);
    this.roads = new RoadList(context, this.nodes.names, this.locate);
    this.edges = new Records(
      'attribute',
      this.locate,
      (fields) => roadReader(fields, context, this.roads),
      ENDS,
    );
  }

  private readonly locate = (line = this.line) => ({ line });

  open(name: string, tag: Tag): void {
    if (this.dataDepth > 0) this.dataDepth++;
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
      this.edges.add(this.line);
      this.owner = 'graph';
    } else if (name === 'node') {
      this.closeNode();
    } else if (name === 'default' && this.key && this.wantsText) {
      this.wantsText = false;
      if (this.key.isForEdges) this.keysWithDefaults.add(this.key);
      this.key.fallback = this.content.trim();
    }
  }

  finish(): Draft {
    if (!this.hasGraph) throw badInstance('The GraphML has no <graph>. Export it again.', { line: 1 });
    this.edges.flush();
    this.nodes.warnOfUndeclared();
    return { ...this.roads.finish(), junctions: this.nodes.junctions };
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
    const { edges } = this;
    this.owner = 'edge';
    this.line = tag.line;
    edges.values[0] = tag.attribute('source');
    edges.values[1] = tag.attribute('target');
    for (const key of this.keysWithDefaults) {
      if (edges.fieldOf(key.name) > 1) edges.set(key.name, key.fallback);
      else this.keysWithDefaults.delete(key);
    }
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
    if (this.owner === 'edge') this.wantsText = this.edges.fieldOf(key.name) > 1;
    else this.wantsText = this.owner === 'node' ? key.coordinate !== undefined : key.name === 'crs';
  }

  private closeData(): void {
    const { name = '', coordinate = 0 } = this.key ?? {};
    const content = this.content.slice(0, KEPT_CHARACTERS).trim();
    this.wantsText = false;
    if (this.owner === 'edge') this.edges.set(name, content);
    else if (this.owner === 'node') this.nodes.setCoordinate(coordinate, content);
    else this.nodes.junctions.crs = crsOf(content);
  }
}
