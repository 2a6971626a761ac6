import { toNamespacedPath } from 'node:path';
import { type Koffi, type SystemCalls, systemError } from './calls.ts';

const FILE_ATTRIBUTE_HIDDEN = 2;
const INVALID = -1;
const [FILE_LIST_DIRECTORY, SHARE_ALL, OPEN_EXISTING, BACKUP_SEMANTICS] = [1, 7, 3, 0x2000000];
const FILE_FULL_DIRECTORY_INFO = 14;

/** Windows' numbers for errors, as Node names them. */
const CODES: Record<number, string> = {
  2: 'ENOENT',
  3: 'ENOENT',
  5: 'EPERM',
  17: 'EXDEV',
  19: 'EROFS',
  32: 'EBUSY',
  33: 'EBUSY',
  80: 'EEXIST',
  112: 'ENOSPC',
  183: 'EEXIST',
  206: 'ENAMETOOLONG',
};

/** Each record starts with the distance to the next, and has its attributes at 56, its name's length at 60 and its name at 68. */
function hiddenAmong(records: Buffer): string[] {
  const names: string[] = [];
  for (let at = 0, step = 1; step > 0; at += step) {
    step = records.readUInt32LE(at);
    if (records.readUInt32LE(at + 56) & FILE_ATTRIBUTE_HIDDEN)
      names.push(records.toString('utf16le', at + 68, at + 68 + records.readUInt32LE(at + 60)));
  }
  return names;
}

export function windowsCalls(koffi: Koffi): SystemCalls {
  const kernel = koffi.load('kernel32.dll');
  const lastError = kernel.func('uint32_t __stdcall GetLastError()');
  const move = kernel.func('int __stdcall MoveFileExW(const char16_t *, const char16_t *, uint32_t)');
  const attributesOf = kernel.func('int32_t __stdcall GetFileAttributesW(const char16_t *)');
  const setAttributes = kernel.func('int __stdcall SetFileAttributesW(const char16_t *, uint32_t)');
  const open = kernel.func(
    'intptr_t __stdcall CreateFileW(const char16_t *, uint32_t, uint32_t, void *, uint32_t, uint32_t, void *)',
  );
  const read = kernel.func('int __stdcall GetFileInformationByHandleEx(intptr_t, int, void *, uint32_t)');
  const close = kernel.func('int __stdcall CloseHandle(intptr_t)');
  const buffer = Buffer.alloc(2 ** 16);
  return {
    renameExclusively(from, to) {
      // Any other failure is left to the way in two steps, where Node names it.
      if (!move(toNamespacedPath(from), toNamespacedPath(to), 0)) throw systemError(CODES[lastError()] ?? 'ENOTSUP');
    },
    isHidden(path) {
      const attributes = attributesOf(toNamespacedPath(path));
      return attributes !== INVALID && (attributes & FILE_ATTRIBUTE_HIDDEN) !== 0;
    },
    unhide(path) {
      const attributes = attributesOf(toNamespacedPath(path));
      if (attributes !== INVALID && attributes & FILE_ATTRIBUTE_HIDDEN)
        setAttributes(toNamespacedPath(path), attributes & ~FILE_ATTRIBUTE_HIDDEN);
    },
    hiddenIn(folder) {
      const handle = open(
        toNamespacedPath(folder),
        FILE_LIST_DIRECTORY,
        SHARE_ALL,
        null,
        OPEN_EXISTING,
        BACKUP_SEMANTICS,
        null,
      );
      if (handle === INVALID) return [];
      const names: string[] = [];
      while (read(handle, FILE_FULL_DIRECTORY_INFO, buffer, buffer.length)) names.push(...hiddenAmong(buffer));
      close(handle);
      return names;
    },
  };
}
