export interface NameParts {
  base: string;
  suffix: string;
  extension: string;
}

const DOT = 46;

/** The last dot before `end`, or -1. `lastIndexOf` takes several times as long. */
function dotBefore(name: string, end: number): number {
  let at = end - 1;
  while (at >= 0 && name.charCodeAt(at) !== DOT) at--;
  return at;
}

/** The name without its last two dot parts, as path-order reads it. */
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

/** Where the name key's stem ends: at the dot before the extension, or at the end if there is none. */
export function stemLength(name: string, isFolder: boolean): number {
  const dot = isFolder ? -1 : dotBefore(name, name.length);
  if (dot <= 0) return name.length;
  let at = dot + 1;
  while (at < name.length && name.charCodeAt(at) >= 48 && name.charCodeAt(at) <= 57) at++;
  if (at === name.length) return at;
  const isCompressedTar =
    dot > 4 &&
    name.charCodeAt(dot - 4) === DOT &&
    /^\.tar\.(gz|bz2?|xz|zstd?|lz[4o]?|lzma|z|br)$/i.test(name.slice(dot - 4));
  return isCompressedTar ? dot - 4 : dot;
}

export const extensionOf = (name: string, isFolder: boolean): string => name.slice(stemLength(name, isFolder) + 1);

/** The suffix of a file, when it is a word: the `2` of `v1.2.zip` and the `tar` of `a.tar.gz` are none. */
export function suffixOf(name: string, isFolder: boolean): string {
  const extension = extensionOf(name, isFolder);
  if (extension === '' || extension.includes('.')) return '';
  const { base, suffix } = splitName(name);
  return base !== '' && /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(suffix) ? suffix : '';
}
