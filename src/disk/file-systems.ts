import { fs, toBytes } from './fs.ts';

/** By their numbers on Linux: FAT, exFAT, FUSE and SMB. */
const FOREIGN = [0x4d44, 0x2011bab0, 0x65735546, 0x517b, 0xff534d42, 0xfe534d42];
const NTFS = [0x5346544e, 0x7366746e];

const typeOf = (path: string): number => fs.statfsSync(toBytes(path)).type;

/** The foreign ones make inode numbers up as they go. */
export const keepsInodes = (path: string): boolean => process.platform !== 'linux' || !FOREIGN.includes(typeOf(path));

/** False wherever a drive may have Windows' rules for names. */
export const takesAnyName = (path: string): boolean =>
  process.platform === 'linux' && ![...FOREIGN, ...NTFS].includes(typeOf(path));
