// Contraction into blocks. A junction's signature says which of some other sets differ from the base set there. A block
// is a connected group with one signature, so every one of those sets is the base with some blocks flipped. With
// s_i = 1 where a flip adds a camera and −1 where it removes one, flipping blocks is again a model:
//
//     gain_B = Σ_{i∈B} s_i (current gain_i − price) − Σ_{roads inside B} s_i s_j tax_ij
//     tax_BC = Σ_{roads between B and C} s_i s_j tax_ij
import { create, Span } from '../memory';
import { Model } from '../model';

const NO_BLOCK = -1;
/** A step here mostly misses the cache. */
const ARC_WORK = 6;

@unmanaged
class Blocks {
  whole: Model;
  /** Rewritten by each contraction. It has no allowance of its own. */
  part: Model;
  base: Span<u8>;
  signature: Span<u8>;
  blockOf: Span<i32>;
  /** The junctions of all blocks, one block after the other, and how far they have been followed. */
  members: Span<i32>;
  memberCount: i32;
  followed: i32;
  nextSeed: i32;
  linked: i32;
  /** For each block, the latest arc of `part` that leads to it. */
  arcTo: Span<i32>;
  arcCount: i32;

  @inline
  enlist(junction: i32): void {
    this.blockOf[junction] = this.part.n - 1;
    this.members[this.memberCount++] = junction;
  }

  @inline
  signOf(junction: i32): f64 {
    return 1 - 2 * i32(this.base[junction]);
  }

  /** Adds one junction's terms to its block, and returns the arcs looked at. */
  link(junction: i32, price: f64): i32 {
    const whole = this.whole;
    const part = this.part;
    const block = this.blockOf[junction];
    const blockStart = part.firstArc[block];
    const sign = this.signOf(junction);
    let gain = whole.gain[junction] - price;
    const end = whole.firstArc[junction + 1];
    for (let arc = whole.firstArc[junction]; arc < end; arc++) {
      const other = whole.neighbour[arc];
      const otherBlock = this.blockOf[other];
      gain -= whole.tax[arc] * f64(this.base[other]);
      if (otherBlock == NO_BLOCK) continue;
      const signedTax = this.signOf(other) * whole.tax[arc];
      if (otherBlock == block) {
        gain -= signedTax / 2;
        continue;
      }
      if (this.arcTo[otherBlock] < blockStart) {
        this.arcTo[otherBlock] = this.arcCount;
        part.neighbour[this.arcCount] = otherBlock;
        part.tax[this.arcCount++] = 0;
      }
      part.tax[this.arcTo[otherBlock]] += sign * signedTax;
    }
    part.gain[block] += sign * gain;
    part.firstArc[block + 1] = this.arcCount;
    return end - whole.firstArc[junction];
  }
}

/** `part` has room for all of `whole`. */
export function createBlocks(whole: Model, part: Model, base: Span<u8>, signature: Span<u8>): Blocks {
  const blocks = create<Blocks>();
  blocks.whole = whole;
  blocks.part = part;
  blocks.base = base;
  blocks.signature = signature;
  blocks.blockOf = Span.allocate<i32>(whole.n);
  blocks.members = Span.allocate<i32>(whole.n);
  blocks.arcTo = Span.allocate<i32>(whole.n);
  return blocks;
}

/** Shifts one more set into the signatures, which hold the latest eight. */
export function signBlocks(blocks: Blocks, other: Span<u8>): void {
  for (let junction = 0; junction < blocks.whole.n; junction += 16) {
    const differences = v128.xor(blocks.base.vector(junction), other.vector(junction));
    blocks.signature.setVector(
      junction,
      v128.or(i8x16.shl(blocks.signature.vector(junction), 1), differences),
    );
  }
}

export function restartBlocks(blocks: Blocks): void {
  memory.fill(blocks.blockOf.address(0), 0xff, 4 * blocks.whole.n);
  blocks.part.n =
    blocks.memberCount =
    blocks.followed =
    blocks.nextSeed =
    blocks.linked =
    blocks.arcCount =
      0;
}

/** Goes on finding the blocks. Returns the work done, which is below `workLimit` once they are all found. */
export function findBlocks(blocks: Blocks, workLimit: i32): i32 {
  const whole = blocks.whole;
  const signature = blocks.signature;
  let work = 0;
  while (work < workLimit) {
    if (blocks.followed < blocks.memberCount) {
      const junction = blocks.members[blocks.followed++];
      const end = whole.firstArc[junction + 1];
      for (let arc = whole.firstArc[junction]; arc < end; arc++) {
        const other = whole.neighbour[arc];
        if (signature[other] == signature[junction] && blocks.blockOf[other] == NO_BLOCK)
          blocks.enlist(other);
      }
      work += 20 + (ARC_WORK / 2) * (end - whole.firstArc[junction]);
    } else if (blocks.nextSeed < whole.n) {
      const seed = blocks.nextSeed++;
      work += 2;
      if (!signature[seed] || blocks.blockOf[seed] != NO_BLOCK) continue;
      blocks.part.gain[blocks.part.n] = 0;
      blocks.arcTo[blocks.part.n] = -1;
      blocks.part.k = ++blocks.part.n;
      blocks.enlist(seed);
    } else break;
  }
  return work;
}

/** Goes on writing the model of the blocks. It returns as `findBlocks` does. */
export function linkBlocks(blocks: Blocks, price: f64, workLimit: i32): i32 {
  let work = 0;
  while (work < workLimit && blocks.linked < blocks.memberCount) {
    work += 20 + ARC_WORK * blocks.link(blocks.members[blocks.linked++], price);
  }
  return work;
}

export function blockCount(blocks: Blocks): i32 {
  return blocks.part.n;
}

/** Marks the junctions of the flipped blocks. */
export function markFlippedBlocks(blocks: Blocks, flipped: Span<u8>, marks: Span<u8>): void {
  marks.clear(blocks.whole.n);
  for (let place = 0; place < blocks.memberCount; place++) {
    const junction = blocks.members[place];
    marks[junction] = flipped[blocks.blockOf[junction]];
  }
}
