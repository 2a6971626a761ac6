import { getSystemErrorName } from 'node:util';
import type * as KoffiModule from 'koffi';
import { toBytes } from '../fs/fs.ts';

export type Koffi = typeof KoffiModule;

export interface SystemCalls {
  /** Renames an item. Throws EEXIST if `to` exists, and never replaces it. */
  renameExclusively?(from: string, to: string): void;
  /** Creates the hard link `to` for the file that the symbolic link `from` points to. Returns whether it worked. */
  linkFollowing?(from: string, to: string): boolean;
  /** Copies at most `length` bytes between two open files, inside the kernel. Returns the number of bytes copied. */
  copyRange?(source: number, target: number, length: number): number;
  /** Whether the item has extended attributes, in which desktops store tags, ratings and comments. */
  hasExtendedAttributes?(path: string): boolean;
  /** Copies the extended attributes of `from` to `to`. Those that the drive refuses are skipped without an error. */
  copyExtendedAttributes?(from: string, to: string): void;
  /** Lists the items of a folder that have the "hidden" attribute. The list is empty if the folder cannot be read. */
  hiddenIn?(folder: string): string[];
  isHidden?(path: string): boolean;
  unhide?(path: string): void;
}

/** Prepares a path for a C function. Koffi adds the final NUL to a string, but not to a buffer. */
export function cString(path: string): string | Buffer {
  const bytes = toBytes(path);
  return typeof bytes === 'string' ? bytes : Buffer.concat([bytes, Buffer.of(0)]);
}

export const systemError = (code: string): Error => Object.assign(new Error(code), { code });

/** Returns the result of a C call. If the result is negative, it throws the error that `errno` names. */
export function throwIfFailed(koffi: Koffi, result: number): number {
  if (result < 0) throw systemError(getSystemErrorName(-koffi.errno()));
  return result;
}
