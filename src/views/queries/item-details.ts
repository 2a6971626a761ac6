import { userInfo } from 'node:os';
import { basename } from 'node:path';
import { withFailureMessage } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { openRegularFile, readStart } from '../../disk/fs/regular-file.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { toItemStats } from '../../disk/read/read-listing.ts';
import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { fallBackTo, logUnexpected } from '../../engine/log.ts';
import { decodeText } from '../../engine/text.ts';
import { type Message, message, untranslated } from '../../messages/message.ts';
import type { ItemDetails, Request } from '../../shared/contract.ts';

const MAX_TEXT_PREVIEW_BYTES = 64 * 1024;

/** Reads the start of a text file. Returns undefined for a binary file or a PDF. */
async function readTextPreview(path: string): Promise<ItemDetails['text']> {
  const { file, size } = await openRegularFile(path);
  const isWhole = size <= MAX_TEXT_PREVIEW_BYTES;
  const bytes = await readStart(file, Math.min(size, MAX_TEXT_PREVIEW_BYTES)).finally(() => file.close());
  const start = decodeText(bytes, isWhole);
  return start.includes('\0') || start.startsWith('%PDF-') ? undefined : { start, isWhole };
}

/** Node can look up only the current user's name, so other owners are shown by their id. Undefined on Windows. */
function ownerName(uid: number): Message | undefined {
  if (!process.getuid) return undefined;
  try {
    if (uid === process.getuid()) return untranslated(userInfo().username);
  } catch (error) {
    // The user may have no entry in the system's list of accounts.
    logUnexpected('Finding the user’s name', error, ['ERR_SYSTEM_ERROR']);
  }
  return message('view.userWithId', { id: String(uid) });
}

/** Reads what the preview pane and the Properties dialog show about one item. */
export function readItemDetails({ path }: Request<'facts'>, readMedia: MediaReader): Promise<ItemDetails> {
  return withFailureMessage(message('view.cannotReadItem', { name: basename(path) }), async () => {
    const linkStats = await fs.promises.lstat(toBytes(path));
    const stats = await fs.promises.stat(toBytes(path)).catch(fallBackTo(linkStats, 'Following a link'));
    const isMedia = MEDIA_KINDS.includes(kindOf(basename(path), stats.isDirectory()));
    return {
      ...toItemStats(stats),
      isFolder: stats.isDirectory(),
      mode: stats.mode,
      owner: ownerName(stats.uid),
      linkTarget: linkStats.isSymbolicLink() ? await fs.promises.readlink(toBytes(path)) : undefined,
      media: isMedia ? await readMedia(path) : {},
      text: isMedia ? undefined : await readTextPreview(path).catch(fallBackTo(undefined, 'Reading a text preview')),
    };
  });
}
