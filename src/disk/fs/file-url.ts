import { pathToFileURL } from 'node:url';
import { decodeName, toBytes } from './fs.ts';

// Converts between paths and `file:` URLs. Node's own functions lose the bytes of a name that is not UTF-8.

export const percentEncoded = (path: string): string =>
  Buffer.from(toBytes(path))
    .toString('latin1')
    .replace(/[^\w/.~-]/g, (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`);

export const toFileUrl = (path: string): string =>
  path.startsWith('/') ? `file://${percentEncoded(path)}` : pathToFileURL(path).href;

/** Converts a URL such as `file:///a%20b` to the POSIX path `/a b`. Returns undefined if it is not a local file URL. */
export function posixPathOfFileUrl(address: string): string | undefined {
  const encoded = /^file:\/\/(?:localhost)?(\/.*?)\/?$/.exec(address)?.[1];
  if (encoded === undefined) return undefined;
  const bytes = Buffer.from(encoded).toString('latin1');
  return decodeName(bytes.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}

/** Converts a file URL to a Windows path: `file:///C:/a` to `C:\a`, and `file://nas/a` to `\\nas\a`. */
export function windowsPathOfFileUrl(address: string): string | undefined {
  const [, host, rest] = /^file:\/\/([^/]*)(\/.*)$/.exec(address) ?? [];
  const path = rest && posixPathOfFileUrl(`file://${rest}`)?.replaceAll('/', '\\');
  if (!path) return undefined;
  if (host !== '' && host !== 'localhost') return `\\\\${host}${path}`;
  return /^\\[a-z]:/i.test(path) ? path.slice(1) : undefined;
}
