/** Merges a few unsorted ids into a long sorted list. `positions` are the indexes of the added ids in the result. */
export function mergeInto(
  sorted: Uint32Array,
  added: number[],
  compare: (a: number, b: number) => number,
): { merged: Uint32Array; positions: number[] } {
  const merged = new Uint32Array(sorted.length + added.length);
  let copied = 0;
  const positions = added.toSorted(compare).map((id, index) => {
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
  return { merged, positions };
}
