import type * as NodeFs from 'node:fs';
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { platformOf } from '../../engine/platforms.ts';

/** Electron's own `fs` shows `.asar` files as folders; its `original-fs` does not. */
export const fs: typeof NodeFs = createRequire(process.execPath)(process.versions.electron ? 'original-fs' : 'node:fs');

export const PLATFORM = platformOf(process.platform);

const STRAY_BYTE = /(\p{Cs})/u;
const UTF8_SEQUENCES =
  /((?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2})+)|[\x80-\xff]/g;

/** Decodes a name read as Latin-1. A byte that is not UTF-8 becomes a lone surrogate, so no two names merge. */
export function decodeName(latin1: string): string {
  return latin1.replace(UTF8_SEQUENCES, (byte, valid) =>
    valid ? Buffer.from(valid, 'latin1').toString() : String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
  );
}

/** Undoes `decodeName`, for the system's calls and for output. */
export function toBytes(text: string): string | Buffer {
  if (process.platform === 'win32' || text.isWellFormed()) return text;
  return Buffer.concat(
    text.split(STRAY_BYTE).map((part, at) => (at % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))),
  );
}

/** `join` for a folder's path that is normal already, at a tenth of its cost. */
export const pathIn = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

export function realPath(path: string): string {
  try {
    return decodeName(fs.realpathSync.native(toBytes(path), 'latin1'));
  } catch (error) {
    // Windows' own call fails on the drives that programs make, such as rclone's and those in memory.
    if (!fs.existsSync(toBytes(path))) throw error;
    return fs.realpathSync(path);
  }
}

export const readNames = (folder: string): string[] => fs.readdirSync(toBytes(folder), 'latin1').map(decodeName);
