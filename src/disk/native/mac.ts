import { logUnlessOrdinary } from '../../engine/log.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { cString, type Koffi, type SystemCalls, throwIfFailed } from './calls.ts';

const RENAME_EXCL = 4;
const NO_FOLLOW = 1;
/** The flags for `copyfile` that copy only extended attributes: COPYFILE_XATTR and COPYFILE_NOFOLLOW. */
const ATTRIBUTES_ONLY = (1 << 2) | (3 << 18);
const ATTR_CMN_NAME = 1;
const ATTR_CMN_FLAGS = 0x40000;
const ATTR_CMN_RETURNED_ATTRS = 0x80000000;
const UF_HIDDEN = 0x8000;

/** Builds a C `struct attrlist`: the count 5, then five bit masks. Only the first mask, `commonattr`, is used. */
const attributeList = (common: number): Uint32Array => Uint32Array.of(5, common, 0, 0, 0, 0);

/**
 * Byte offsets in a record from `getattrlistbulk`. The `nameOffset` field holds the distance from itself to the name.
 */
const FIELDS = { length: 0, returnedAttributes: 4, nameOffset: 24, nameLength: 28, flags: 32 };

/** Returns the names of the hidden items among the `count` records that `getattrlistbulk` wrote. */
export function hiddenNamesIn(records: Buffer, count: number): string[] {
  const names: string[] = [];
  let record = records;
  for (let index = 0; index < count; index++) {
    const hasFlags = record.readUInt32LE(FIELDS.returnedAttributes) & ATTR_CMN_FLAGS;
    if (hasFlags && record.readUInt32LE(FIELDS.flags) & UF_HIDDEN) {
      const start = FIELDS.nameOffset + record.readInt32LE(FIELDS.nameOffset);
      // The length includes the final NUL.
      names.push(record.toString('utf8', start, start + record.readUInt32LE(FIELDS.nameLength) - 1));
    }
    record = record.subarray(record.readUInt32LE(FIELDS.length));
  }
  return names;
}

export function macCalls(koffi: Koffi): SystemCalls {
  const system = koffi.load('libSystem.B.dylib');
  const rename = system.func('int renamex_np(const char *, const char *, uint)');
  const list = system.func('intptr_t listxattr(const char *, void *, size_t, int)');
  const copy = system.func('int copyfile(const char *, const char *, void *, uint32_t)');
  const readOne = system.func('int getattrlist(const char *, void *, void *, size_t, uint)');
  const readMany = system.func('int getattrlistbulk(int, void *, void *, size_t, uint64_t)');
  const buffer = Buffer.alloc(2 ** 16);
  return {
    renameExclusively(from, to) {
      throwIfFailed(koffi, rename(cString(from), cString(to), RENAME_EXCL));
    },
    hasExtendedAttributes: (path) => list(cString(path), null, 0, NO_FOLLOW) > 0,
    copyExtendedAttributes: (from, to) => copy(cString(from), cString(to), null, ATTRIBUTES_ONLY),
    isHidden: (path) =>
      readOne(cString(path), attributeList(ATTR_CMN_FLAGS), buffer, buffer.length, NO_FOLLOW) === 0 &&
      (buffer.readUInt32LE(4) & UF_HIDDEN) !== 0,
    hiddenIn(folder) {
      const wanted = attributeList(ATTR_CMN_RETURNED_ATTRS + ATTR_CMN_NAME + ATTR_CMN_FLAGS);
      const names: string[] = [];
      let file: number | undefined;
      try {
        file = fs.openSync(toBytes(folder), 'r');
        const next = (): number => readMany(file, wanted, buffer, buffer.length, 0);
        for (let count = next(); count > 0; count = next()) names.push(...hiddenNamesIn(buffer, count));
      } catch (error) {
        logUnlessOrdinary('Finding hidden items', error);
      } finally {
        if (file !== undefined) fs.closeSync(file);
      }
      return names;
    },
  };
}
