// The differences between operating systems.
// They are plain data, so a test can check any system's behaviour on any machine.

export interface Platform {
  /** Whether the system's usual drives treat `a` and `A` as the same name. */
  ignoresCase: boolean;
  /** Whether Windows' rules for names must be followed on every drive, even where Node could create other names. */
  hasWindowsNames: boolean;
  /** Whether watching a folder keeps it open, so that its parent folders cannot be renamed, trashed or ejected. */
  watchingLocksFolders: boolean;
  /** Whether virus scanners and sync clients briefly lock a new file. */
  locksNewFiles: boolean;
  /** Whether `readdir` reports some items as links although they are not, such as OneDrive's folders. */
  reportsFalseLinks: boolean;
  /**
   * Whether there are cloud placeholders: files that have a size, but whose content is downloaded only when it is read.
   */
  hasPlaceholders: boolean;
  /** Whether the system uses the freedesktop.org trash, which any program may read and write. */
  hasFreedesktopTrash: boolean;
  /** Matches the names of folders that the system shows as a single file, such as `Safari.app`. */
  packages?: RegExp;
}

const LINUX: Platform = {
  ignoresCase: false,
  hasWindowsNames: false,
  watchingLocksFolders: false,
  locksNewFiles: false,
  reportsFalseLinks: false,
  hasPlaceholders: false,
  hasFreedesktopTrash: true,
};

const PLATFORMS: Record<string, Platform> = {
  darwin: {
    ...LINUX,
    ignoresCase: true,
    hasPlaceholders: true,
    hasFreedesktopTrash: false,
    packages:
      /.\.(app|bundle|plugin|kext|prefpane|workflow|(photos|music|tv|imovie|ap)library|fcpbundle|logicx|band|rtfd|pages|numbers|key|scriv|xcodeproj|xcworkspace|playground|sparsebundle)$/i,
  },
  win32: {
    ignoresCase: true,
    hasWindowsNames: true,
    watchingLocksFolders: true,
    locksNewFiles: true,
    reportsFalseLinks: true,
    hasPlaceholders: true,
    hasFreedesktopTrash: false,
  },
};

/** `name` is a value of `process.platform`, such as `win32`. */
export const platformOf = (name: string): Platform => PLATFORMS[name] ?? LINUX;

const SYSTEM_FILES = /^(desktop\.ini|(eh)?thumbs\.db|Icon\r|\$RECYCLE\.BIN|System Volume Information)$/i;

/**
 * Whether a name starts with a dot or is a system file such as `Thumbs.db`.
 * The system files of Windows and macOS are hidden on every system, because folders are shared between computers.
 */
export function isHiddenName(name: string): boolean {
  return name[0] === '.' || SYSTEM_FILES.test(name);
}

/**
 * Whether a file is in the cloud and not downloaded: it has a size but uses no disk blocks.
 * Small files never count, because a drive can store those without blocks too.
 */
export const isPlaceholder = ({ size, blocks }: { size: number; blocks: number }, platform: Platform): boolean =>
  platform.hasPlaceholders && size > 4096 && blocks === 0;
