/** Stably orders `ids` by `values[id]`, with NaN last, by a radix sort on the numbers' bits. */
export function sortByNumbers(ids: Uint32Array, values: Float64Array): Uint32Array {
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
  for (let place = 0; place < 4 && ids.length > 1; place++) {
    offsets.fill(0);
    for (let at = 0; at < from.length; at++) offsets[digits[from[at] * 4 + place] + 1]++;
    if (offsets[digits[from[0] * 4 + place] + 1] === from.length) continue;
    for (let digit = 1; digit < offsets.length; digit++) offsets[digit] += offsets[digit - 1];
    const to = new Uint32Array(from.length);
    for (let at = 0; at < from.length; at++) to[offsets[digits[from[at] * 4 + place]]++] = from[at];
    from = to;
  }
  return from;
}
