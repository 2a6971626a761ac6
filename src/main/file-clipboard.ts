import { fileAddressOf, pathOfFileAddress } from '../disk/file-address.ts';
import type { Reply, Request } from '../shared/contract.ts';
import { readUriList, writeUriList } from './runtime-differences.ts';

/** File managers on Linux trade lists of addresses. Elsewhere, files are cut and pasted within the app. */
const IS_SHARED = process.platform === 'linux';

let own: Request<'putOnClipboard'> | undefined;

export async function putOnClipboard(files: Request<'putOnClipboard'>): Promise<undefined> {
  own = files;
  if (IS_SHARED) await writeUriList(files.sources.map((path) => `${fileAddressOf(path)}\r\n`).join(''));
}

/** What another program put there is always copied. What was cut here is moved, once. */
export async function takeFromClipboard(): Promise<Reply<'takeFromClipboard'>> {
  const listed = IS_SHARED
    ? (await readUriList()).split(/\r?\n/).flatMap((line) => pathOfFileAddress(line) ?? [])
    : own?.sources;
  if (!listed?.length) return undefined;
  if (own?.sources.join('\0') !== listed.join('\0')) return { sources: listed, copy: true };
  const taken = own;
  if (!taken.copy) await putOnClipboard({ sources: [], copy: true });
  return taken;
}
