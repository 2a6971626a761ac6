const HEAD_BYTES = 2 ** 17;

/**
 * Edits a HEIF file in memory so that its thumbnail becomes its primary image. Returns false if there is no thumbnail.
 * The decoder can only decode the primary image, and the thumbnail decodes about 100 times faster.
 */
export function promoteThumbnail(bytes: Uint8Array): boolean {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const primaryIdOffset = head.indexOf('pitm\0\0\0\0') + 8;
  if (primaryIdOffset < 8) return false;
  // A `thmb` box has 14 bytes: its size (4), its type (4), the thumbnail's id (2), a count
  // (2) and the full image's id (2).
  const referenceOffset = [...head.matchAll(/thmb/g)].find(
    ({ index }) => view.getUint32(index - 4) === 14 && view.getUint16(index + 8) === view.getUint16(primaryIdOffset),
  )?.index;
  if (referenceOffset === undefined) return false;
  view.setUint16(primaryIdOffset, view.getUint16(referenceOffset + 4));
  // Turn the reference into a `free` box, so that the decoder no longer treats the image as a thumbnail.
  bytes.set(new TextEncoder().encode('free'), referenceOffset);
  return true;
}
