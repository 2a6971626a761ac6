import type * as NodeFs from 'node:fs';
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { platformOf } from '../../engine/platforms.ts';

/** Node's `fs` module. In Electron this is `original-fs`, because Electron's `fs` shows `.asar` files as folders. */
export const fs: typeof NodeFs = createRequire(process.execPath)(process.versions.electron ? 'original-fs' : 'node:fs');

export const PLATFORM = platformOf(process.platform);

const LONE_SURROGATE = /(\p{Cs})/u;
const UTF8_RUN_OR_INVALID_BYTE =
  /((?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2})+)|[\x80-\xff]/g;

/**
 * Decodes a file name that was read as Latin-1, with one character for each byte. Valid UTF-8 is decoded as usual. Each
 * invalid byte becomes a lone surrogate (0xE9 becomes U+DCE9), so that `toBytes` can restore the exact name.
 */
export function decodeName(latin1: string): string {
  return latin1.replace(UTF8_RUN_OR_INVALID_BYTE, (byte, valid) =>
    valid ? Buffer.from(valid, 'latin1').toString() : String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
  );
}

/** The reverse of `decodeName`. Pass every path through this function before giving it to `fs` or printing it. */
export function toBytes(text: string): string | Buffer {
  if (process.platform === 'win32' || text.isWellFormed()) return text;
  return Buffer.concat(
    text
      .split(LONE_SURROGATE)
      .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))),
  );
}

/** Does the same as `path.join(folder, name)`, ten times faster. `folder` must already be normalized. */
export const pathIn = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

export function realPath(path: string): string {
  try {
    return decodeName(fs.realpathSync.native(toBytes(path), 'latin1'));
  } catch (error) {
    // On Windows, the native call fails on virtual drives, such as rclone mounts and RAM disks.
    if (!fs.existsSync(toBytes(path))) throw error;
    return fs.realpathSync(path);
  }
}

export const readNames = (folder: string): string[] => fs.readdirSync(toBytes(folder), 'latin1').map(decodeName);
