// A Cholesky factorisation in place, in tiles of 4 × 4. The lower triangle lies in panels of four rows, each panel column
// by column, so that a tile's sums stay in eight registers and read two runs of memory. The diagonal is left inverted.
import { Span } from '../memory';

function panelOf(entries: Span<f64>, panel: i32): Span<f64> {
  return entries.from(8 * panel * (panel + 1));
}

/** Copies what is left of the diagonal in the rows `first` to `end` − 1 of a lower triangle that is packed by rows. */
export function tileRows(entries: Span<f64>, packed: Span<f64>, first: i32, end: i32): void {
  for (let row = first; row < end; row++) {
    const source = packed.from((row * (row + 1)) >> 1);
    const target = panelOf(entries, row >> 2).from(row & 3);
    for (let column = 0; column < row; column++) target[4 * column] = source[column];
  }
}

function less(sums: v128, left: v128, right: v128): v128 {
  return f64x2.sub(sums, f64x2.mul(left, right));
}

/** Takes from the tile of `rows` at `column` the products of all earlier columns of `rows` and `above`. */
function reduceTile(rows: Span<f64>, above: Span<f64>, column: i32): void {
  const tile = rows.address(4 * column);
  let upper0 = v128.load(tile, 0);
  let lower0 = v128.load(tile, 16);
  let upper1 = v128.load(tile, 32);
  let lower1 = v128.load(tile, 48);
  let upper2 = v128.load(tile, 64);
  let lower2 = v128.load(tile, 80);
  let upper3 = v128.load(tile, 96);
  let lower3 = v128.load(tile, 112);
  for (let own = rows.address(0), other = above.address(0); own < tile; own += 32, other += 32) {
    const upper = v128.load(own, 0);
    const lower = v128.load(own, 16);
    let factor = v128.load64_splat(other, 0);
    upper0 = less(upper0, upper, factor);
    lower0 = less(lower0, lower, factor);
    factor = v128.load64_splat(other, 8);
    upper1 = less(upper1, upper, factor);
    lower1 = less(lower1, lower, factor);
    factor = v128.load64_splat(other, 16);
    upper2 = less(upper2, upper, factor);
    lower2 = less(lower2, lower, factor);
    factor = v128.load64_splat(other, 24);
    upper3 = less(upper3, upper, factor);
    lower3 = less(lower3, lower, factor);
  }
  v128.store(tile, upper0, 0);
  v128.store(tile, lower0, 16);
  v128.store(tile, upper1, 32);
  v128.store(tile, lower1, 48);
  v128.store(tile, upper2, 64);
  v128.store(tile, lower2, 80);
  v128.store(tile, upper3, 96);
  v128.store(tile, lower3, 112);
}

function splat(tile: Span<f64>, row: i32, column: i32): v128 {
  return v128.load64_splat(tile.address(4 * column + row));
}

/** Finishes two rows of a reduced tile, by the finished diagonal tile above it. */
function solveRows(tile: Span<f64>, corner: Span<f64>): void {
  const first = f64x2.mul(tile.vector(0), splat(corner, 0, 0));
  const second = f64x2.mul(less(tile.vector(4), first, splat(corner, 1, 0)), splat(corner, 1, 1));
  let third = less(tile.vector(8), first, splat(corner, 2, 0));
  third = f64x2.mul(less(third, second, splat(corner, 2, 1)), splat(corner, 2, 2));
  let fourth = less(less(tile.vector(12), first, splat(corner, 3, 0)), second, splat(corner, 3, 1));
  fourth = f64x2.mul(less(fourth, third, splat(corner, 3, 2)), splat(corner, 3, 3));
  tile.setVector(0, first);
  tile.setVector(4, second);
  tile.setVector(8, third);
  tile.setVector(12, fourth);
}

/** Finishes a reduced diagonal tile. Returns the pivot of its row `last`, or NaN if an earlier one is not positive. */
function factorCorner(corner: Span<f64>, last: i32): f64 {
  for (let column = 0; column < 4; column++) {
    const pivot = corner[5 * column];
    if (column == last) return pivot;
    if (!(pivot > 0)) return NaN;
    const inverse = 1 / sqrt(pivot);
    corner[5 * column] = inverse;
    for (let row = column + 1; row < 4; row++) {
      const entry = corner[4 * column + row] * inverse;
      corner[4 * column + row] = entry;
      for (let later = column + 1; later <= row; later++)
        corner[4 * later + row] -= entry * corner[4 * column + later];
    }
  }
  return 0;
}

/**
 * Finishes the tiles of the panels `firstPanel` to `endPanel` − 1 in the tile columns `first` to `end` − 1. All that is
 * above or left of them is done. Returns NaN if a pivot is not positive, the last pivot if it got there, and otherwise 0.
 */
export function factorTiles(
  entries: Span<f64>,
  size: i32,
  firstPanel: i32,
  endPanel: i32,
  first: i32,
  end: i32,
): f64 {
  let pivot: f64 = 0;
  for (let tileColumn = first; tileColumn < end; tileColumn++) {
    const above = panelOf(entries, tileColumn);
    const column = 4 * tileColumn;
    const corner = above.from(4 * column);
    if (tileColumn >= firstPanel) {
      reduceTile(above, above, column);
      pivot = factorCorner(corner, size - 1 - column);
      if (isNaN(pivot)) break;
    }
    for (let panel = max(firstPanel, tileColumn + 1); panel < endPanel; panel++) {
      const rows = panelOf(entries, panel);
      reduceTile(rows, above, column);
      solveRows(rows.from(4 * column), corner);
      solveRows(rows.from(4 * column + 2), corner);
    }
  }
  return pivot;
}

/**
 * Solves L z = e for the four unit vectors e of a panel, into the scratch panel `rows`. It writes the squared length of each z
 * without its last entry to `squares`, and that entry to `lasts`. The last diagonal entry of L must be 1.
 */
export function solveUnitRows(
  entries: Span<f64>,
  size: i32,
  panel: i32,
  rows: Span<f64>,
  squares: Span<f64>,
  lasts: Span<f64>,
): void {
  // The columns before the panel's own stay 0, so they are left out.
  const skipped = 4 * panel;
  rows.clear(4 * (size + 3 - skipped));
  for (let row = 0; row < 4; row++) rows[5 * row] = 1;
  for (let column = 0; skipped + column < size; column += 4) {
    const above = panelOf(entries, panel + (column >> 2)).from(4 * skipped);
    reduceTile(rows, above, column);
    solveRows(rows.from(4 * column), above.from(4 * column));
    solveRows(rows.from(4 * column + 2), above.from(4 * column));
  }
  const last = 4 * (size - 1 - skipped);
  for (let row = 0; row < 4; row += 2) {
    let sums = f64x2.splat(0);
    for (let at = row; at < last; at += 4)
      sums = f64x2.add(sums, f64x2.mul(rows.vector(at), rows.vector(at)));
    squares.setVector(skipped + row, sums);
    lasts.setVector(skipped + row, rows.vector(last + row));
  }
}
