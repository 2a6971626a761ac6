import { cString, type Koffi, type SystemCalls, throwIfFailed } from './calls.ts';

const AT_FDCWD = -100;
const AT_SYMLINK_FOLLOW = 0x400;
const RENAME_NOREPLACE = 1;
const XATTR_SIZE_MAX = 2 ** 16;

export function linuxCalls(koffi: Koffi): SystemCalls {
  const libc = koffi.load('libc.so.6');
  const rename = libc.func('int renameat2(int, const char *, int, const char *, uint)');
  const link = libc.func('int linkat(int, const char *, int, const char *, int)');
  const copy = libc.func('intptr_t copy_file_range(int, void *, int, void *, size_t, uint)');
  const list = libc.func('intptr_t llistxattr(const char *, void *, size_t)');
  const get = libc.func('intptr_t lgetxattr(const char *, const char *, void *, size_t)');
  const set = libc.func('int lsetxattr(const char *, const char *, const void *, size_t, int)');
  const buffer = Buffer.alloc(XATTR_SIZE_MAX);
  /** Lists only the `user.*` attributes. Others, such as SELinux labels, are set by the system on each new file. */
  const userAttributes = (path: string): string[] => {
    const length = list(cString(path), buffer, buffer.length);
    if (length <= 0) return [];
    const names = buffer.toString('utf8', 0, length).split('\0');
    return names.filter((name) => name.startsWith('user.'));
  };
  return {
    renameExclusively(from, to) {
      throwIfFailed(koffi, rename(AT_FDCWD, cString(from), AT_FDCWD, cString(to), RENAME_NOREPLACE));
    },
    linkFollowing: (from, to) => link(AT_FDCWD, from, AT_FDCWD, cString(to), AT_SYMLINK_FOLLOW) === 0,
    copyRange: (source, target, length) => throwIfFailed(koffi, copy(source, null, target, null, length, 0)),
    hasExtendedAttributes: (path) => userAttributes(path).length > 0,
    copyExtendedAttributes(from, to) {
      for (const name of userAttributes(from)) {
        const length = get(cString(from), name, buffer, buffer.length);
        if (length >= 0) set(cString(to), name, buffer, length, 0);
      }
    },
  };
}
