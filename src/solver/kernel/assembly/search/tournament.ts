import { largerOf } from '../lanes';
import { create, Span } from '../memory';

/** The largest of `size` values that keep changing. Most updates stop after a level or two. */
@unmanaged
export class Tournament {
  size: i32;
  /** Node i holds the larger of nodes 2i and 2i + 1. The values themselves start at `size`. */
  nodes: Span<f64>;

  static ofSize(size: i32): Tournament {
    const tournament = create<Tournament>();
    tournament.size = max(size, 1);
    tournament.nodes = Span.allocate<f64>(2 * tournament.size);
    tournament.nodes[1] = -Infinity;
    return tournament;
  }

  @inline
  get best(): f64 {
    return this.nodes[1];
  }

  winner(): i32 {
    const nodes = this.nodes;
    let node = 1;
    while (node < this.size) node = 2 * node + i32(nodes[2 * node] != nodes[node]);
    return node - this.size;
  }

  /** Sets a value without telling the nodes above it: `rebuild` must follow. */
  @inline
  preset(index: i32, value: f64): void {
    this.nodes[this.size + index] = value;
  }

  rebuild(): void {
    const nodes = this.nodes;
    for (let node = this.size - 1; node > 0; node--)
      nodes[node] = largerOf(nodes[2 * node], nodes[2 * node + 1]);
  }

  update(index: i32, value: f64): void {
    const nodes = this.nodes;
    for (let node = this.size + index; node > 0 && nodes[node] != value; node >>= 1) {
      nodes[node] = value;
      value = largerOf(value, nodes[node ^ 1]);
    }
  }
}
