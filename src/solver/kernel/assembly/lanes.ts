// Folding a vector's lanes into one number.

export function sumOfDoubles(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

export function sumOfFloats(lanes: v128): f32 {
  const halves = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Lane by lane, for i32 or f64 lanes. */
export function larger<T>(left: v128, right: v128): v128 {
  return isFloat<T>() ? f64x2.pmax(left, right) : i32x4.max_s(left, right);
}

export function smaller<T>(left: v128, right: v128): v128 {
  return isFloat<T>() ? f64x2.pmin(left, right) : i32x4.min_s(left, right);
}

export function largestLane<T>(lanes: v128): T {
  let folded = larger<T>(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  if (sizeof<T>() == 4) folded = larger<T>(folded, i32x4.shuffle(folded, folded, 1, 0, 3, 2));
  return v128.extract_lane<T>(folded, 0);
}

export function smallestLane<T>(lanes: v128): T {
  let folded = smaller<T>(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  if (sizeof<T>() == 4) folded = smaller<T>(folded, i32x4.shuffle(folded, folded, 1, 0, 3, 2));
  return v128.extract_lane<T>(folded, 0);
}

/** One bit for each lane in which a comparison of T held. */
export function laneBits<T>(comparison: v128): i32 {
  return sizeof<T>() == 4 ? i32x4.bitmask(comparison) : i64x2.bitmask(comparison);
}

/** One instruction, where `max` pays for its handling of NaN. */
export function largerOf(left: f64, right: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(left), f64x2.splat(right)), 0);
}

export function clamp(value: f64, low: f64, high: f64): f64 {
  return f64x2.extract_lane(
    f64x2.pmin(f64x2.pmax(f64x2.splat(value), f64x2.splat(low)), f64x2.splat(high)),
    0,
  );
}
