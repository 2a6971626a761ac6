// Updates the paths in a playlist after the files that it lists were renamed.
import { decodeMixed, encodeText, fromLatin1, isUtf8, toLatin1, utf16Of } from './text.ts';

/**
 * Prefixes `./` to a path that an M3U player would otherwise read as a `#` directive or a URL, or whose first space it
 * would drop.
 */
export const escapeM3uPath = (path: string): string =>
  /^[#\s]|^[\w+.-]{2,}:(?![\\/])/.test(path) ? `./${path}` : path;

const M3U = /^(\ufeff?[ \t]*)([^#\s].*?)(?=\s*$)/g;
const XML_ATTRIBUTE = /(<media\s[^>]*?src=")([^"]*)/gi;

/** A pattern for each playlist extension. Group 1 is the text before a path, and group 2 is the path. */
const PATH_PATTERNS: Record<string, RegExp> = {
  m3u: M3U,
  m3u8: M3U,
  pls: /^(\s*File\d+\s*=\s*)(.*?)(?=\s*$)/gi,
  cue: /^(\ufeff?\s*FILE\s+"?)(.*?)(?="?\s+\w+\s*$)/gi,
  xspf: /(<location>)([^<]*)/g,
  wpl: XML_ATTRIBUTE,
  zpl: XML_ATTRIBUTE,
};

const formatOf = (name: string): string => /\.(m3u8?|pls|cue|xspf|[wz]pl)$/i.exec(name)?.[1].toLowerCase() ?? '';

export const isPlaylist = (name: string): boolean => formatOf(name) !== '';

const XML = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (found) => XML[found as keyof typeof XML]);
export const unescapeXml = (text: string): string =>
  Object.entries(XML).reduceRight(
    (result, [plain, escaped]) => result.replaceAll(escaped, plain),
    text.replace(/&#(\d{1,5});/g, (_, code) => String.fromCodePoint(code)),
  );

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    return text;
  }
}

const comparable = (path: string): string =>
  path
    .replaceAll('\\', '/')
    .replace(/^(file:(\/\/localhost)?)?\/*/i, '')
    .normalize();

/**
 * Makes the folder part of a playlist's path relative to the playlist's folder. Returns undefined for an absolute path
 * outside that folder.
 */
function relativeToFolder(parentPath: string, folder: string): string | undefined {
  const own = comparable(`${folder}/`);
  const path = comparable(parentPath);
  const prefix = [own, `../${own.split('/').at(-2)}/`].find((each) => path.startsWith(each));
  if (prefix !== undefined) return path.slice(prefix.length);
  return /^([\\/]|file:)/i.test(parentPath) ? undefined : path.replace(/^\.\//, '');
}

/**
 * Returns a playlist's path with the new name of the renamed file or folder in it. Other paths are returned unchanged.
 */
function renamedPath(path: string, folder: string, renames: Map<string, string>, isUrl: boolean): string {
  const parts = path.split(/(?<=[\\/])|(?=[\\/])/);
  for (const isEncoded of isUrl || /^file:/i.test(path) ? [true] : [false, true]) {
    const read = (text: string): string => (isEncoded ? percentDecoded(text) : text);
    const names = parts.map((part, partIndex) => {
      const parentPath = /^[\\/]$/.test(part)
        ? undefined
        : relativeToFolder(read(parts.slice(0, partIndex).join('')), folder);
      return parentPath === undefined ? undefined : renames.get(parentPath + read(part).normalize());
    });
    const renamedIndex = names.findIndex((name) => name !== undefined);
    const name = names[renamedIndex];
    if (name !== undefined)
      return parts.with(renamedIndex, isEncoded ? encodeURIComponent(name.toWellFormed()) : name).join('');
  }
  return path;
}

/**
 * Returns the content of a playlist in `folder`, with the paths of renamed items updated. `newNames` maps each old
 * path, relative to `folder` and with `/`, to the new name. All other bytes stay the same, and the encoding is kept if
 * it can hold the new names.
 */
export function updatePlaylistPaths(
  playlist: string,
  bytes: Uint8Array,
  folder: string,
  newNames: Map<string, string>,
): Uint8Array {
  const format = formatOf(playlist);
  const renames = new Map(Array.from(newNames, ([oldPath, name]) => [oldPath.normalize(), name]));
  const isXml = format === 'xspf' || PATH_PATTERNS[format] === XML_ATTRIBUTE;
  const rewrite = (line: string): string =>
    line.replace(PATH_PATTERNS[format], (whole, lead, rawPath) => {
      const path = isXml ? unescapeXml(rawPath) : rawPath;
      const renamed = renamedPath(path, folder, renames, format === 'xspf');
      if (renamed === path) return whole;
      if (format === 'cue' && !lead.endsWith('"') && renamed.includes(' ')) return `${lead}"${renamed}"`;
      if (isXml) return lead + escapeXml(renamed);
      return lead + (PATH_PATTERNS[format] === M3U ? escapeM3uPath(renamed) : renamed);
    });

  const LINE = /[^\r\n]+/g;
  const utf16 = utf16Of(bytes);
  if (utf16 || isUtf8(bytes)) {
    const encoding = utf16 ?? 'utf-8';
    return encodeText(new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes).replace(LINE, rewrite), encoding);
  }
  const rewriteBytes = (latin1: string): string => {
    const own = fromLatin1(latin1);
    const line = decodeMixed(own);
    const rewritten = rewrite(line);
    return rewritten === line
      ? latin1
      : toLatin1(encodeText(rewritten, line.length < own.length ? 'utf-8' : 'windows-1252'));
  };
  return fromLatin1(toLatin1(bytes).replace(LINE, rewriteBytes));
}
