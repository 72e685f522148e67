import { clamp } from '../lanes';
import { Span } from '../memory';

const MAX_STEPS = 8;

/**
 * The price at which Σ clamp(level_i − price, 0, width) is about k · width, or 0 if the sum stays below that.
 * Newton's method from `price`, kept inside a bracket. Bounds hold at any price, so it need not be exact.
 */
export function balancePrice(level: Span<f64>, n: i32, k: i32, width: f64, price: f64): f64 {
  let low: f64 = 0;
  let high = Infinity;
  let stride: f64 = 1;
  for (let step = 0; step < MAX_STEPS; step++) {
    let excess = -width * k;
    let sliding = 0;
    for (let junction = 0; junction < n; junction++) {
      const share = clamp(level[junction] - price, 0, width);
      excess += share;
      sliding += i32(share > 0) & i32(share < width);
    }
    if (abs(excess) < 1e-9 * width || (excess < 0 && price == 0)) break;
    if (excess > 0) low = price;
    else high = price;
    const next = max(0, price + excess * (sliding ? 1 / f64(sliding) : stride));
    // On a level stretch nothing says how far the price has to go, so the steps grow.
    if (!sliding) stride *= 8;
    const leavesBracket = next >= high || (next <= low && low > 0);
    price = leavesBracket && high < Infinity ? (low + high) / 2 : next;
    if (abs(excess) < 0.05 * width) break;
  }
  return price;
}
