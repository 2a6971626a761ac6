/**
 * Sorts `ids` by `values[id]`, with NaN last. This is a stable radix sort on the 64 bits of each number, 16 bits in
 * each pass.
 */
export function sortByNumbers(ids: Uint32Array, values: Float64Array): Uint32Array {
  // Change the bits of each number so that they sort correctly as an unsigned integer.
  const bits = new Uint32Array(Float64Array.from(values).buffer);
  for (let id = 0; id < values.length; id++) {
    const value = values[id];
    if (Number.isNaN(value)) bits.fill(0xffffffff, id * 2, id * 2 + 2);
    else if (value < 0) {
      bits[id * 2] = ~bits[id * 2];
      bits[id * 2 + 1] = ~bits[id * 2 + 1];
    } else bits[id * 2 + 1] |= 0x80000000;
  }
  const digits = new Uint16Array(bits.buffer);
  const offsets = new Uint32Array(0x10001);
  let from = ids;
  for (let pass = 0; pass < 4 && ids.length > 1; pass++) {
    offsets.fill(0);
    for (let index = 0; index < from.length; index++) offsets[digits[from[index] * 4 + pass] + 1]++;
    // Skip the pass if all numbers have the same digit.
    if (offsets[digits[from[0] * 4 + pass] + 1] === from.length) continue;
    for (let digit = 1; digit < offsets.length; digit++) offsets[digit] += offsets[digit - 1];
    const to = new Uint32Array(from.length);
    for (let index = 0; index < from.length; index++) to[offsets[digits[from[index] * 4 + pass]]++] = from[index];
    from = to;
  }
  return from;
}
