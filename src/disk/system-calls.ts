// The few calls that Node lacks. Each is undefined where it is not to be had, and its callers then do without.
import { createRequire } from 'node:module';
import { getSystemErrorName } from 'node:util';
import type * as Koffi from 'koffi';
import { toBytes } from './fs.ts';

interface SystemCalls {
  /** Fails with EEXIST rather than replace anything. */
  renameExclusively?(from: string, to: string): void;
  /** Makes a hard link to what a symbolic one leads to, and tells whether it could. */
  linkFollowing?(from: string, to: string): boolean;
  /** Copies up to so many bytes inside the kernel, and tells how many it did. */
  copyRange?(source: number, target: number, length: number): number;
}

const AT_FDCWD = -100;
const AT_SYMLINK_FOLLOW = 0x400;
const RENAME_NOREPLACE = 1;
const RENAME_EXCL = 4;

function cString(path: string): string | Buffer {
  const bytes = toBytes(path);
  return typeof bytes === 'string' ? bytes : Buffer.concat([bytes, Buffer.of(0)]);
}

function load(): SystemCalls {
  if (process.platform === 'win32') return {};
  const koffi: typeof Koffi = createRequire(import.meta.url)('koffi');
  const checked = (result: number): number => {
    if (result >= 0) return result;
    const code = getSystemErrorName(-koffi.errno());
    throw Object.assign(new Error(code), { code });
  };
  if (process.platform === 'darwin') {
    const rename = koffi.load('libSystem.B.dylib').func('int renamex_np(const char *, const char *, uint)');
    return { renameExclusively: (from, to) => void checked(rename(cString(from), cString(to), RENAME_EXCL)) };
  }
  const libc = koffi.load('libc.so.6');
  const rename = libc.func('int renameat2(int, const char *, int, const char *, uint)');
  const link = libc.func('int linkat(int, const char *, int, const char *, int)');
  const copy = libc.func('intptr_t copy_file_range(int, void *, int, void *, size_t, uint)');
  return {
    renameExclusively: (from, to) =>
      void checked(rename(AT_FDCWD, cString(from), AT_FDCWD, cString(to), RENAME_NOREPLACE)),
    linkFollowing: (from, to) => link(AT_FDCWD, from, AT_FDCWD, cString(to), AT_SYMLINK_FOLLOW) === 0,
    copyRange: (source, target, length) => checked(copy(source, null, target, null, length, 0)),
  };
}

let loaded: SystemCalls | undefined;

export function systemCalls(): SystemCalls {
  try {
    loaded ??= load();
  } catch {
    loaded = {};
  }
  return loaded;
}
