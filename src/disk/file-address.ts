import { decodeName, toBytes } from './fs.ts';

// Node's own conversions to and from `file:` addresses lose the bytes of a name that is not UTF-8.

export const percentEncoded = (path: string): string =>
  Buffer.from(toBytes(path))
    .toString('latin1')
    .replace(/[^\w/.~-]/g, (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`);

export const fileAddressOf = (path: string): string => `file://${percentEncoded(path)}`;

/** Undefined for anything but the address of a local POSIX path. */
export function pathOfFileAddress(address: string): string | undefined {
  const encoded = /^file:\/\/(?:localhost)?(\/.*?)\/?$/.exec(address)?.[1];
  if (encoded === undefined) return undefined;
  const bytes = Buffer.from(encoded).toString('latin1');
  return decodeName(bytes.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}
