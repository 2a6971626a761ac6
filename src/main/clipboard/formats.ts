// The clipboard formats in which file managers exchange copied and cut files.
import { posixPathOfFileUrl, toFileUrl, windowsPathOfFileUrl } from '../../disk/fs/file-url.ts';

export interface ClipboardFiles {
  paths: string[];
  isCut: boolean;
}

/** A list of file URLs. On macOS and Windows, Electron converts this format to and from the system's own. */
export const URI_LIST = 'text/uri-list';
/** The only format from which the file managers Nemo, Nautilus and Thunar paste. */
const GNOME_FORMAT = 'x-special/gnome-copied-files';

/** An extra clipboard format that tells Cut from Copy, with its content for each of the two. */
interface CutMarker {
  format: string;
  cut: string;
  copy: string;
}

const CUT_MARKERS: Record<string, CutMarker> = {
  linux: { format: 'application/x-kde-cutselection', cut: '1', copy: '0' },
  // Explorer uses a 32-bit number, in which 2 means "move".
  win32: { format: 'Preferred DropEffect', cut: '\x02\0\0\0', copy: '\x05\0\0\0' },
  // Finder has no Cut for files, so only OrderDir understands this format.
  darwin: { format: 'app.orderdir.cut', cut: '1', copy: '0' },
};

const cutMarkerOn = (platform: string): CutMarker => CUT_MARKERS[platform] ?? CUT_MARKERS.linux;

export const formatsOn = (platform: string): string[] =>
  Object.keys(encodeFiles({ paths: [], isCut: false }, platform));

/** Returns the text to put on the clipboard for each format, keyed by the format's name. */
export function encodeFiles({ paths, isCut }: ClipboardFiles, platform: string): Record<string, string> {
  const urls = paths.map(toFileUrl);
  const marker = cutMarkerOn(platform);
  const contents: Record<string, string> = {
    [URI_LIST]: urls.map((url) => `${url}\r\n`).join(''),
    [marker.format]: isCut ? marker.cut : marker.copy,
  };
  if (marker === CUT_MARKERS.linux) contents[GNOME_FORMAT] = [isCut ? 'cut' : 'copy', ...urls].join('\n');
  return contents;
}

/** The reverse of `encodeFiles`. Lines that are not file URLs are ignored. */
export function decodeFiles(contents: Partial<Record<string, string>>, platform: string): ClipboardFiles {
  const linesOf = (format: string): string[] => (contents[format] ?? '').split(/[\r\n\0]+/).filter(Boolean);
  const [gnomeAction, ...gnomeUrls] = linesOf(GNOME_FORMAT);
  const urls = gnomeUrls.length > 0 ? gnomeUrls : linesOf(URI_LIST);
  const marker = cutMarkerOn(platform);
  const pathOf = platform === 'win32' ? windowsPathOfFileUrl : posixPathOfFileUrl;
  return {
    paths: urls.flatMap((url) => pathOf(url) ?? []),
    isCut: gnomeAction === 'cut' || contents[marker.format]?.[0] === marker.cut[0],
  };
}
