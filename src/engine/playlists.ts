import { decodeMixed, encodeText, fromLatin1, isUtf8, toLatin1, utf16Of } from './text.ts';

/** No path may read as a directive or as an address. */
export const inM3u = (path: string): string => (/^[#\s]|^[\w+.-]{2,}:(?![\\/])/.test(path) ? `./${path}` : path);

const M3U = /^(\ufeff?[ \t]*)([^#\s].*?)(?=\s*$)/g;
const XML_ATTRIBUTE = /(<media\s[^>]*?src=")([^"]*)/gi;

/** By extension: what leads up to a path on a line, and the path. */
const PATHS: Record<string, RegExp> = {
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

/** What the start of a path in a playlist is from the playlist's folder. Undefined if it lies outside. */
function fromFolder(above: string, folder: string): string | undefined {
  const [own, path] = [comparable(`${folder}/`), comparable(above)];
  const way = [own, `../${own.split('/').at(-2)}/`].find((each) => path.startsWith(each));
  if (way !== undefined) return path.slice(way.length);
  return /^([\\/]|file:)/i.test(above) ? undefined : path.replace(/^\.\//, '');
}

/** A path in a playlist, with its new name if it leads to a renamed item or through one. */
function renamedPath(path: string, folder: string, renames: Map<string, string>, isAddress: boolean): string {
  const parts = path.split(/(?<=[\\/])|(?=[\\/])/);
  for (const isEncoded of isAddress || /^file:/i.test(path) ? [true] : [false, true]) {
    const read = (text: string): string => (isEncoded ? percentDecoded(text) : text);
    const names = parts.map((part, nth) => {
      const above = /^[\\/]$/.test(part) ? undefined : fromFolder(read(parts.slice(0, nth).join('')), folder);
      return above === undefined ? undefined : renames.get(above + read(part).normalize());
    });
    const at = names.findIndex((name) => name !== undefined);
    const name = names[at];
    if (name !== undefined) return parts.with(at, isEncoded ? encodeURIComponent(name.toWellFormed()) : name).join('');
  }
  return path;
}

/**
 * A playlist in `folder`, with the new names of renamed items, which are known by their paths from there with `/`.
 * Every other byte stays, and so does the encoding.
 */
export function withNewNames(
  playlist: string,
  bytes: Uint8Array,
  folder: string,
  newNames: Map<string, string>,
): Uint8Array {
  const format = formatOf(playlist);
  const renames = new Map(Array.from(newNames, ([former, name]) => [former.normalize(), name]));
  const isXml = format === 'xspf' || PATHS[format] === XML_ATTRIBUTE;
  const rewrite = (line: string): string =>
    line.replace(PATHS[format], (whole, lead, spelt) => {
      const path = isXml ? unescapeXml(spelt) : spelt;
      const renamed = renamedPath(path, folder, renames, format === 'xspf');
      if (renamed === path) return whole;
      if (format === 'cue' && !lead.endsWith('"') && renamed.includes(' ')) return `${lead}"${renamed}"`;
      return lead + (isXml ? escapeXml(renamed) : PATHS[format] === M3U ? inM3u(renamed) : renamed);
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
