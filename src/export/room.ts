// Checks that an export fits on its drive before anything is written.
import { freeSpaceAt } from '../disk/drives/drives.ts';
import { fileSystemOf } from '../disk/drives/file-systems.ts';
import { fs, toBytes } from '../disk/fs/fs.ts';
import { allocatedBytes, isSparse } from '../disk/write/sparse.ts';
import { OrderDirError } from '../engine/errors.ts';
import { type Message, message } from '../messages/message.ts';
import { type ExportItem, filesIn } from './format.ts';
import type { ExportPlan } from './plan.ts';
import type { ReplacedItem } from './target-contents.ts';

/** A smaller export is not checked. It is so quick that it can simply be tried. */
const MIN_CHECKED_BYTES = 1e6;
/** Some network drives report their transfer size as the block size, which is far more than a small file takes. */
const MAX_BLOCK_BYTES = 2 ** 17;

/**
 * The export fits only if `deletable`, the files of an earlier export, are deleted permanently. Moving them to the
 * trash would free no space, because the trash is on the same drive.
 */
export interface SpaceShortage {
  needed: number;
  free: number;
  deletable: ReplacedItem[];
}

const sumOf = <T>(items: T[], bytesOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + bytesOf(item), 0);

const sizeOf = ({ stats }: ExportItem): number => Number(stats?.size ?? 0);

/** A size such as “7.8 MB” or “1.25 GB”. */
export const sizeMessage = (bytes: number): Message =>
  bytes >= 1e9
    ? message('export.size.gigabytes', { size: bytes / 1e9 })
    : message('export.size.megabytes', { size: bytes / 1e6 });

/** Each copy takes whole blocks. A sparse file stays sparse only on drives that support that. */
function spaceForCopies(files: ExportItem[], folder: string): number {
  const { allowsAllNamesAndLinks, keepsInodes } = fileSystemOf(folder);
  const blockBytes = Math.min(fs.statfsSync(toBytes(folder)).bsize || 1, MAX_BLOCK_BYTES);
  const hasSparseFiles = allowsAllNamesAndLinks || (process.platform === 'darwin' && keepsInodes);
  return sumOf(files, (file) => {
    const bytes = hasSparseFiles && file.stats && isSparse(file.stats) ? allocatedBytes(file.stats) : sizeOf(file);
    return Math.ceil(bytes / blockBytes) * blockBytes;
  });
}

/**
 * Estimates the size of a zip or PDF. It is at least the size of the files that do not compress, such as JPEGs. If the
 * earlier export was larger than that, its size is used, up to the total size of all files.
 */
function spaceForSingleFile({ format }: ExportPlan, files: ExportItem[], earlierBytes: number): number {
  const minimum = sumOf(files, (file) => (format.keepsSize?.(file) ? sizeOf(file) : 0));
  return Math.max(minimum, Math.min(earlierBytes, sumOf(files, sizeOf)));
}

/** Returns undefined if the export fits. Throws if it would not fit even after its earlier result is deleted. */
export async function checkFreeSpace(
  plan: ExportPlan,
  folder: string,
  replaced: ReplacedItem[],
): Promise<SpaceShortage | undefined> {
  const free = await freeSpaceAt(folder);
  if (free === undefined) return undefined;
  const files = filesIn(plan.items);
  const deletable = replaced.filter(({ isDeletable }) => isDeletable);
  const earlierBytes = sumOf(deletable, ({ bytes }) => bytes);
  const needed =
    plan.format.makes === 'folder' ? spaceForCopies(files, folder) : spaceForSingleFile(plan, files, earlierBytes);
  if (needed < MIN_CHECKED_BYTES || needed <= free) return undefined;
  if (needed <= free + earlierBytes) return { needed, free, deletable };
  const sizes = { needed: sizeMessage(needed), free: sizeMessage(free) };
  if (earlierBytes === 0) throw new OrderDirError('disk-full', message('export.noSpace', sizes));
  const freeWithoutEarlier = sizeMessage(free + earlierBytes);
  throw new OrderDirError('disk-full', message('export.noSpaceEvenWithoutEarlier', { ...sizes, freeWithoutEarlier }));
}
