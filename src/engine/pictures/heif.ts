const HEAD_BYTES = 2 ** 17;

/**
 * Changes a HEIF so that the small picture in it is its main one, and tells whether it has one. The decoder offers no
 * other way to that picture, which takes a hundredth of the time.
 */
export function promoteThumbnail(bytes: Uint8Array): boolean {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const primary = head.indexOf('pitm\0\0\0\0') + 8;
  if (primary < 8) return false;
  // A reference is its size, its type, the item that it is from, a count, and the item that it is to.
  const at = [...head.matchAll(/thmb/g)].find(
    ({ index }) => view.getUint32(index - 4) === 14 && view.getUint16(index + 8) === view.getUint16(primary),
  )?.index;
  if (at === undefined) return false;
  view.setUint16(primary, view.getUint16(at + 4));
  bytes.set(new TextEncoder().encode('free'), at);
  return true;
}
