// What differs between the systems, as data that a test can ask about on any of them.

export interface Platform {
  /** Whether `a` and `A` are one name on its usual drives. */
  ignoresCase: boolean;
  /** Whether Windows' rules for names hold on every drive, though Node could get around them. */
  hasWindowsNames: boolean;
  /** Whether a watch holds its folder open, so that no folder above it can be renamed, trashed or ejected. */
  watchesLock: boolean;
  /** Whether scanners and sync clients lock a new file for a moment. */
  locksNewFiles: boolean;
  /** Whether a folder's listing calls more things links than are, such as OneDrive's folders. */
  overstatesLinks: boolean;
  /** Whether a file can have a size and no content until it is read, which downloads it. */
  hasPlaceholders: boolean;
  /** Whether its trash is the one of freedesktop.org, which any program may read and write. */
  hasOpenTrash: boolean;
  /** The folders that it shows as one file. */
  packages?: RegExp;
}

const LINUX: Platform = {
  ignoresCase: false,
  hasWindowsNames: false,
  watchesLock: false,
  locksNewFiles: false,
  overstatesLinks: false,
  hasPlaceholders: false,
  hasOpenTrash: true,
};

const PLATFORMS: Record<string, Platform> = {
  darwin: {
    ...LINUX,
    ignoresCase: true,
    hasPlaceholders: true,
    hasOpenTrash: false,
    packages:
      /.\.(app|bundle|plugin|kext|prefpane|workflow|(photos|music|tv|imovie|ap)library|fcpbundle|logicx|band|rtfd|pages|numbers|key|scriv|xcodeproj|xcworkspace|playground|sparsebundle)$/i,
  },
  win32: {
    ignoresCase: true,
    hasWindowsNames: true,
    watchesLock: true,
    locksNewFiles: true,
    overstatesLinks: true,
    hasPlaceholders: true,
    hasOpenTrash: false,
  },
};

/** By Node's name for it. */
export const platformOf = (name: string): Platform => PLATFORMS[name] ?? LINUX;

const HOUSEKEEPING = /^(desktop\.ini|(eh)?thumbs\.db|Icon\r|\$RECYCLE\.BIN|System Volume Information)$/i;

/** What one system keeps for itself is hidden on all, since folders travel on sticks and shares with their order. */
export function isHiddenName(name: string): boolean {
  return name[0] === '.' || HOUSEKEEPING.test(name);
}

/** A small file can lie in the drive's own tables, and has no blocks either. */
export const isPlaceholder = ({ size, blocks }: { size: number; blocks: number }, platform: Platform): boolean =>
  platform.hasPlaceholders && size > 4096 && blocks === 0;
