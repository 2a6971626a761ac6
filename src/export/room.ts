// Checking that an export fits on its drive before anything is written.
import { freeSpaceAt } from '../disk/drives/drives.ts';
import { fileSystemOf } from '../disk/drives/file-systems.ts';
import { fs, toBytes } from '../disk/fs/fs.ts';
import { allocatedBytes, isSparse } from '../disk/write/sparse.ts';
import { OrderDirError } from '../engine/errors.ts';
import { filesIn, type Item } from './format.ts';
import type { Plan } from './plan.ts';
import type { Replaced } from './target-contents.ts';

/** A smaller export is over at once, and is simply tried. */
const CHECKED_FROM_BYTES = 1e6;
/** Some network drives state a block size for transfers, which is larger than what a small file takes. */
const MAX_BLOCK_BYTES = 2 ** 17;

/** An export that fits only if its earlier result is deleted first. The trash is on the same drive, and frees nothing. */
export interface Shortage {
  needed: number;
  free: number;
  deletable: Replaced[];
}

const sumOf = <T>(items: T[], bytesOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + bytesOf(item), 0);

const sizeOf = ({ stats }: Item): number => Number(stats?.size ?? 0);

export function sizeText(bytes: number): string {
  const isLarge = bytes >= 1e9;
  const number = (bytes / (isLarge ? 1e9 : 1e6)).toLocaleString('en', { maximumFractionDigits: isLarge ? 2 : 1 });
  return `${number} ${isLarge ? 'GB' : 'MB'}`;
}

function bytesOfCopies(files: Item[], folder: string): number {
  const { takesAnything, keepsInodes } = fileSystemOf(folder);
  const blockBytes = Math.min(fs.statfsSync(toBytes(folder)).bsize || 1, MAX_BLOCK_BYTES);
  const keepsHoles = takesAnything || (process.platform === 'darwin' && keepsInodes);
  return sumOf(files, (file) => {
    const bytes = keepsHoles && file.stats && isSparse(file.stats) ? allocatedBytes(file.stats) : sizeOf(file);
    return Math.ceil(bytes / blockBytes) * blockBytes;
  });
}

/** How well a file compresses is not known ahead. Such files count only as far as the earlier result suggests. */
function bytesOfFile({ format }: Plan, files: Item[], earlierBytes: number): number {
  const certain = sumOf(files, (file) => (format.keepsSize?.(file) ? sizeOf(file) : 0));
  return Math.max(certain, Math.min(earlierBytes, sumOf(files, sizeOf)));
}

/** Returns nothing if the export fits, and throws if it would not fit even without its earlier result. */
export async function checkRoom(plan: Plan, folder: string, replaced: Replaced[]): Promise<Shortage | undefined> {
  const free = await freeSpaceAt(folder);
  if (free === undefined) return undefined;
  const files = filesIn(plan.items);
  const deletable = replaced.filter(({ isOurs }) => isOurs);
  const earlierBytes = sumOf(deletable, ({ bytes }) => bytes);
  const needed = plan.format.makes === 'folder' ? bytesOfCopies(files, folder) : bytesOfFile(plan, files, earlierBytes);
  if (needed < CHECKED_FROM_BYTES || needed <= free) return undefined;
  if (needed <= free + earlierBytes) return { needed, free, deletable };
  const more = earlierBytes > 0 ? `, or ${sizeText(free + earlierBytes)} without the earlier export` : '';
  throw new OrderDirError('disk-full', describeShortage({ needed, free }) + more);
}

export const describeShortage = ({ needed, free }: Pick<Shortage, 'needed' | 'free'>): string =>
  `it needs ${sizeText(needed)}, and the drive has ${sizeText(free)} free`;
