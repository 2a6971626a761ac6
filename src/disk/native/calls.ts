import { getSystemErrorName } from 'node:util';
import type * as KoffiModule from 'koffi';
import { toBytes } from '../fs/fs.ts';

export type Koffi = typeof KoffiModule;

export interface SystemCalls {
  /** Fails with EEXIST rather than replace anything. */
  renameExclusively?(from: string, to: string): void;
  /** Makes a hard link to what a symbolic one leads to, and tells whether it could. */
  linkFollowing?(from: string, to: string): boolean;
  /** Copies up to so many bytes inside the kernel, and tells how many it did. */
  copyRange?(source: number, target: number, length: number): number;
  /** Extended attributes hold tags, ratings and comments. Those that the target's drive refuses are left out. */
  hasExtendedAttributes?(path: string): boolean;
  copyExtendedAttributes?(from: string, to: string): void;
  /** The names in a folder that are marked as hidden; none if it cannot be read. */
  hiddenIn?(folder: string): string[];
  isHidden?(path: string): boolean;
  unhide?(path: string): void;
}

export function cString(path: string): string | Buffer {
  const bytes = toBytes(path);
  return typeof bytes === 'string' ? bytes : Buffer.concat([bytes, Buffer.of(0)]);
}

export const systemError = (code: string): Error => Object.assign(new Error(code), { code });

export function checked(koffi: Koffi, result: number): number {
  if (result < 0) throw systemError(getSystemErrorName(-koffi.errno()));
  return result;
}
