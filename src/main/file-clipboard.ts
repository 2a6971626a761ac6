import { clipboard } from 'electron';
import { fileAddressOf, pathOfFileAddress } from '../disk/file-address.ts';
import { fs, toBytes } from '../disk/fs.ts';
import type { Reply, Request } from '../shared/contract.ts';
import { readUriList, writeUriList } from './runtime-differences.ts';

/** File managers on Linux trade lists of addresses. Elsewhere the list is plain text, which only we paste as files. */
const IS_SHARED = process.platform === 'linux';

let own: (Request<'putOnClipboard'> & { list: string }) | undefined;

export async function putOnClipboard(files: Request<'putOnClipboard'>): Promise<undefined> {
  own = {
    ...files,
    list: files.sources.map((path) => (IS_SHARED ? `${fileAddressOf(path)}\r\n` : `${path}\n`)).join(''),
  };
  await (IS_SHARED ? writeUriList(own.list) : clipboard.writeText(own.list));
}

/** What another program put there is always copied. What was cut here stays on offer until it has moved. */
export async function takeFromClipboard(): Promise<Reply<'takeFromClipboard'>> {
  const list = await (IS_SHARED ? readUriList() : clipboard.readText());
  const foreign = IS_SHARED ? list.split(/\r?\n/).flatMap((line) => pathOfFileAddress(line) ?? []) : [];
  const { sources, copy } = list === own?.list ? own : { sources: foreign, copy: true };
  const found = await Promise.allSettled(copy ? [] : sources.map((path) => fs.promises.lstat(toBytes(path))));
  const left = sources.filter((_, at) => found[at]?.status !== 'rejected');
  return left.length > 0 ? { sources: left, copy } : undefined;
}
