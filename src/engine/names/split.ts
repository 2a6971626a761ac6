export interface NameParts {
  base: string;
  suffix: string;
  extension: string;
}

const DOT = 46;

/** Returns the offset of the last dot before `end`, or -1. This loop is several times faster than `lastIndexOf`. */
function dotBefore(name: string, end: number): number {
  let offset = end - 1;
  while (offset >= 0 && name.charCodeAt(offset) !== DOT) offset--;
  return offset;
}

/**
 * Returns a name's "base name", by which pages.yaml lists items.
 * Up to two dot-separated parts are removed from the end, so `intro.md` and `intro.draft.html` both become `intro`.
 */
export function baseName(name: string): string {
  const last = dotBefore(name, name.length);
  if (last < 0) return name;
  const previous = dotBefore(name, last);
  return name.slice(0, previous < 0 ? last : previous);
}

/** `intro.draft.html` has the base `intro`, the suffix `draft` and the extension `html`. */
export function splitName(name: string): NameParts {
  const base = baseName(name);
  const removed = name.slice(base.length).split('.');
  return {
    base,
    suffix: removed.length > 2 ? removed[1] : '',
    extension: removed.length > 1 ? removed[removed.length - 1] : '',
  };
}

/**
 * Returns the length of a name without its extension. Folders have no extension, digits alone are not an extension
 * (`v1.2`), and `.tar.gz` counts as one extension.
 */
export function stemLength(name: string, isFolder: boolean): number {
  const dot = isFolder ? -1 : dotBefore(name, name.length);
  if (dot <= 0) return name.length;
  let offset = dot + 1;
  while (offset < name.length && name.charCodeAt(offset) >= 48 && name.charCodeAt(offset) <= 57) offset++;
  if (offset === name.length) return offset;
  const isCompressedTar =
    dot > 4 &&
    name.charCodeAt(dot - 4) === DOT &&
    /^\.tar\.(gz|bz2?|xz|zstd?|lz[4o]?|lzma|z|br)$/i.test(name.slice(dot - 4));
  return isCompressedTar ? dot - 4 : dot;
}

export const extensionOf = (name: string, isFolder: boolean): string => name.slice(stemLength(name, isFolder) + 1);

/**
 * Returns the word before a file's extension, such as `draft` in `a.draft.md`.
 * It is empty for `v1.2.zip` and `a.tar.gz`.
 */
export function suffixOf(name: string, isFolder: boolean): string {
  const extension = extensionOf(name, isFolder);
  if (extension === '' || extension.includes('.')) return '';
  const { base, suffix } = splitName(name);
  return base !== '' && /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(suffix) ? suffix : '';
}
