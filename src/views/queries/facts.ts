import { userInfo } from 'node:os';
import { basename } from 'node:path';
import { attempting } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { openRegularFile, readStart } from '../../disk/fs/regular-file.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { columnsOf } from '../../disk/read/read-listing.ts';
import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { fallBackTo, logUnexpected } from '../../engine/log.ts';
import { decodeText } from '../../engine/text.ts';
import type { Facts, Request } from '../../shared/contract.ts';

const TEXT_BYTES = 64 * 1024;

async function textOf(path: string): Promise<Facts['text']> {
  const { file, size } = await openRegularFile(path);
  const isWhole = size <= TEXT_BYTES;
  const start = decodeText(await readStart(file, Math.min(size, TEXT_BYTES)).finally(() => file.close()), isWhole);
  return start.includes('\0') || start.startsWith('%PDF-') ? undefined : { start, isWhole };
}

const ownerOf = (uid: number): string => {
  try {
    return uid === process.getuid?.() ? userInfo().username : process.getuid ? `User ${uid}` : '';
  } catch (error) {
    // The user may have no entry in the system’s list of accounts.
    logUnexpected('Finding the user’s name', error, ['ERR_SYSTEM_ERROR']);
    return `User ${uid}`;
  }
};

export function facts({ path }: Request<'facts'>, readMedia: MediaReader): Promise<Facts> {
  return attempting(`Cannot read ${basename(path)}`, async () => {
    const own = await fs.promises.lstat(toBytes(path));
    const stats = await fs.promises.stat(toBytes(path)).catch(fallBackTo(own, 'Following a link'));
    const isMedia = MEDIA_KINDS.includes(kindOf(basename(path), stats.isDirectory()));
    return {
      ...columnsOf(stats),
      isFolder: stats.isDirectory(),
      mode: stats.mode,
      owner: ownerOf(stats.uid),
      linkTarget: own.isSymbolicLink() ? await fs.promises.readlink(toBytes(path)) : undefined,
      media: isMedia ? await readMedia(path) : {},
      text: isMedia ? undefined : await textOf(path).catch(fallBackTo(undefined, 'Reading a text for its preview')),
    };
  });
}
