import { logUnlessOrdinary } from '../../engine/log.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { checked, cString, type Koffi, type SystemCalls } from './calls.ts';

const RENAME_EXCL = 4;
const NO_FOLLOW = 1;
/** COPYFILE_XATTR and COPYFILE_NOFOLLOW. */
const ATTRIBUTES_ONLY = (1 << 2) | (3 << 18);
const [ATTR_CMN_NAME, ATTR_CMN_FLAGS, ATTR_CMN_RETURNED_ATTRS] = [1, 0x40000, 0x80000000];
const UF_HIDDEN = 0x8000;

/** A `struct attrlist`, which counts five sets of attributes, of which the first is the common one. */
const asking = (common: number): Uint32Array => Uint32Array.of(5, common, 0, 0, 0, 0);

/** Each record is its length, the five sets that were returned, where its name lies and how long it is, and its flags. */
export function hiddenAmong(records: Buffer, count: number): string[] {
  const names: string[] = [];
  for (let at = 0, left = count; left > 0; left--, at += records.readUInt32LE(at)) {
    if (!(records.readUInt32LE(at + 4) & ATTR_CMN_FLAGS) || !(records.readUInt32LE(at + 32) & UF_HIDDEN)) continue;
    const start = at + 24 + records.readInt32LE(at + 24);
    names.push(records.toString('utf8', start, start + records.readUInt32LE(at + 28) - 1));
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
    renameExclusively: (from, to) => void checked(koffi, rename(cString(from), cString(to), RENAME_EXCL)),
    hasExtendedAttributes: (path) => list(cString(path), null, 0, NO_FOLLOW) > 0,
    copyExtendedAttributes: (from, to) => void copy(cString(from), cString(to), null, ATTRIBUTES_ONLY),
    isHidden: (path) =>
      readOne(cString(path), asking(ATTR_CMN_FLAGS), buffer, buffer.length, NO_FOLLOW) === 0 &&
      (buffer.readUInt32LE(4) & UF_HIDDEN) !== 0,
    hiddenIn(folder) {
      const wanted = asking(ATTR_CMN_RETURNED_ATTRS + ATTR_CMN_NAME + ATTR_CMN_FLAGS);
      const names: string[] = [];
      let file = -1;
      try {
        file = fs.openSync(toBytes(folder), 'r');
        const next = (): number => readMany(file, wanted, buffer, buffer.length, 0);
        for (let count = next(); count > 0; count = next()) names.push(...hiddenAmong(buffer, count));
      } catch (error) {
        logUnlessOrdinary('Finding hidden items', error);
      } finally {
        if (file >= 0) fs.closeSync(file);
      }
      return names;
    },
  };
}
