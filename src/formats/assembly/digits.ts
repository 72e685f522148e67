// Sixteen characters at a time. In clean text every byte above '-' is a digit, and every byte below it a space.

export const SPACE: u8 = 32;
export const MINUS: u8 = 45;

function isDigit(bytes: v128): v128 {
  return i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(48)), i8x16.splat(10));
}

/** A space, or one of the five characters from tab to carriage return. */
function isSpace(bytes: v128): v128 {
  return v128.or(
    i8x16.eq(bytes, i8x16.splat(SPACE)),
    i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(9)), i8x16.splat(5)),
  );
}

/** Whether there are only digits, white space, and minus signs that start a number. */
export function isClean(start: usize, end: usize): bool {
  let allowed = i8x16.splat(-1);
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const mayBeSign = v128.and(isSpace(v128.load(at - 1)), isDigit(v128.load(at + 1)));
    const isSign = v128.and(i8x16.eq(bytes, i8x16.splat(MINUS)), mayBeSign);
    allowed = v128.and(allowed, v128.or(isSign, v128.or(isDigit(bytes), isSpace(bytes))));
  }
  return i8x16.all_true(allowed);
}

/** A bit for each of 16 bytes that is the first after a number. */
export function endsIn(at: usize): u64 {
  const space = i8x16.splat(SPACE);
  return i8x16.bitmask(v128.andnot(i8x16.gt_s(v128.load(at - 1), space), i8x16.gt_s(v128.load(at), space)));
}

/**
 * Replaces each word, the eight bytes that end with a number, by that number.
 * Returns false if some number has eight digits or more, and so may not be all in its word.
 */
export function convertWords(start: usize, end: usize): bool {
  let areShort = i8x16.splat(-1);
  for (let at = start; at < end; at += 16) {
    const words = v128.load(at);
    // Spreads from the last byte that is not a digit back to the first byte.
    let before = i8x16.le_s(words, i8x16.splat(MINUS));
    before = v128.or(before, i64x2.shr_u(before, 8));
    before = v128.or(before, i64x2.shr_u(before, 16));
    before = v128.or(before, i64x2.shr_u(before, 32));
    areShort = v128.and(areShort, before);

    // Neighbouring digits add up in pairs, fours and eights. The first digit is the lowest byte.
    const digits = v128.andnot(v128.and(words, i8x16.splat(15)), before);
    const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(1 + (10 << 8))), 8);
    const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(100 + (1 << 16)));
    const packed = i16x8.narrow_i32x4_u(fours, fours);
    const sizes = i64x2.extend_low_i32x4_u(i32x4.dot_i16x8_s(packed, i32x4.splat(10000 + (1 << 16))));

    const ownMinus = v128.andnot(i8x16.eq(words, i8x16.splat(MINUS)), i64x2.shr_u(before, 8));
    const isPositive = i64x2.eq(ownMinus, i64x2.splat(0));
    v128.store(at, i64x2.sub(isPositive, v128.xor(sizes, isPositive)));
  }
  return i64x2.all_true(areShort);
}
