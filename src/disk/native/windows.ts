import { toNamespacedPath } from 'node:path';
import { type Koffi, type SystemCalls, systemError } from './calls.ts';

const FILE_ATTRIBUTE_HIDDEN = 2;
const INVALID = -1;
const FILE_LIST_DIRECTORY = 1;
const SHARE_ALL = 7;
const OPEN_EXISTING = 3;
const BACKUP_SEMANTICS = 0x2000000;
const FILE_FULL_DIRECTORY_INFO = 14;

/** Maps the error numbers of Windows to Node's error codes. */
const ERROR_CODES: Record<number, string> = {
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

/**
 * Byte offsets in a FILE_FULL_DIR_INFO record. `nextRecord` holds the distance to the next record, or 0 in the last.
 */
const FIELDS = { nextRecord: 0, attributes: 56, nameLength: 60, name: 68 };

function hiddenNamesIn(records: Buffer): string[] {
  const names: string[] = [];
  let offset = 0;
  let distanceToNext: number;
  do {
    if (records.readUInt32LE(offset + FIELDS.attributes) & FILE_ATTRIBUTE_HIDDEN) {
      const start = offset + FIELDS.name;
      names.push(records.toString('utf16le', start, start + records.readUInt32LE(offset + FIELDS.nameLength)));
    }
    distanceToNext = records.readUInt32LE(offset + FIELDS.nextRecord);
    offset += distanceToNext;
  } while (distanceToNext > 0);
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
      // An unknown error becomes ENOTSUP. The caller then falls back to Node's own calls, which report the real error.
      if (!move(toNamespacedPath(from), toNamespacedPath(to), 0))
        throw systemError(ERROR_CODES[lastError()] ?? 'ENOTSUP');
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
      while (read(handle, FILE_FULL_DIRECTORY_INFO, buffer, buffer.length)) names.push(...hiddenNamesIn(buffer));
      close(handle);
      return names;
    },
  };
}
