/** Sorts a few ids alone and merges them into many that are in order. `places` are where they end up. */
export function mergeInto(
  sorted: Uint32Array,
  added: number[],
  compare: (a: number, b: number) => number,
): { merged: Uint32Array; places: number[] } {
  const merged = new Uint32Array(sorted.length + added.length);
  let copied = 0;
  const places = added.toSorted(compare).map((id, index) => {
    let low = copied;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (compare(sorted[middle], id) <= 0) low = middle + 1;
      else high = middle;
    }
    merged.set(sorted.subarray(copied, low), copied + index);
    merged[low + index] = id;
    copied = low;
    return low + index;
  });
  merged.set(sorted.subarray(copied), copied + added.length);
  return { merged, places };
}
