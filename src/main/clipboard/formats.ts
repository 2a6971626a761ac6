// How file managers say on the clipboard which files were copied or cut.
import { fileAddressOf, pathOfFileAddress, windowsPathOf } from '../../disk/fs/file-address.ts';

export interface Offer {
  paths: string[];
  isCut: boolean;
}

/** Electron maps this one to Finder's and Explorer's own formats. */
export const URI_LIST = 'text/uri-list';
/** Nemo, Nautilus and Thunar paste nothing else. */
const GNOME = 'x-special/gnome-copied-files';

/** Finder never cuts, so on macOS the mark is ours alone. Explorer's is a number, in which 2 means a move. */
const CUT_MARKS: Record<string, { format: string; cut: string; copy: string }> = {
  linux: { format: 'application/x-kde-cutselection', cut: '1', copy: '0' },
  win32: { format: 'Preferred DropEffect', cut: '\x02\0\0\0', copy: '\x05\0\0\0' },
  darwin: { format: 'app.orderdir.cut', cut: '1', copy: '0' },
};

const markOn = (platform: string): (typeof CUT_MARKS)[string] => CUT_MARKS[platform] ?? CUT_MARKS.linux;

export const formatsOn = (platform: string): string[] => Object.keys(contentsOf({ paths: [], isCut: false }, platform));

/** By format. */
export function contentsOf({ paths, isCut }: Offer, platform: string): Record<string, string> {
  const [addresses, mark] = [paths.map(fileAddressOf), markOn(platform)];
  return {
    [URI_LIST]: addresses.map((address) => `${address}\r\n`).join(''),
    [mark.format]: isCut ? mark.cut : mark.copy,
    ...(mark === CUT_MARKS.linux && { [GNOME]: [isCut ? 'cut' : 'copy', ...addresses].join('\n') }),
  };
}

export function offerIn(contents: Partial<Record<string, string>>, platform: string): Offer {
  const linesOf = (format: string): string[] => (contents[format] ?? '').split(/[\r\n\0]+/).filter(Boolean);
  const [[verb, ...gnome], list, mark] = [linesOf(GNOME), linesOf(URI_LIST), markOn(platform)];
  const pathOf = platform === 'win32' ? windowsPathOf : pathOfFileAddress;
  return {
    paths: (gnome.length > 0 ? gnome : list).flatMap((address) => pathOf(address) ?? []),
    isCut: verb === 'cut' || contents[mark.format]?.[0] === mark.cut[0],
  };
}
