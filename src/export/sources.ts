import { causeOf } from '../disk/fs/errors.ts';
import { OrderDirError } from '../engine/errors.ts';
import { Flag, type Listing } from '../engine/listing.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';
import { type Message, message } from '../messages/message.ts';

/** An item that the user wants to export: a file, or a folder with its `children` in order. */
export interface ExportSource {
  path: string;
  children?: ExportSource[];
  /** Why the item cannot be exported in any format. */
  omission?: Message;
}

/** The reason that is given for a subfolder when the export is not recursive. */
export const SUBFOLDER_OMISSION: Message = message('export.leftOut.subfolder');

export const isSubfolderOmission = (reason: Message | undefined): boolean => reason?.code === SUBFOLDER_OMISSION.code;

/** The paths of the files that can be exported, in order. */
export function filePathsIn(sources: ExportSource[]): string[] {
  return sources.flatMap(({ path, children, omission }) => {
    if (children) return filePathsIn(children);
    return omission ? [] : path;
  });
}

/** Describes one item of a folder for an export. Without `readChildren`, a subfolder is marked as left out. */
export async function sourceOf(
  listing: Listing,
  id: number,
  readChildren?: () => Promise<ExportSource[]>,
): Promise<ExportSource> {
  const path = listing.pathOf(id);
  if (listing.has(id, Flag.brokenLink)) return { path, omission: message('export.leftOut.brokenLink') };
  if (!listing.has(id, Flag.folder)) return { path };
  if (!readChildren || isSystemFile(listing.names[id])) return { path, omission: SUBFOLDER_OMISSION };
  if (listing.has(id, Flag.link)) return { path, omission: message('export.leftOut.linkToFolder') };
  try {
    return { path, children: await readChildren() };
  } catch (error) {
    if (!(error instanceof OrderDirError) || error.code === 'too-large') throw error;
    // The reason is shown next to the path, so use the inner error, which does not repeat the path.
    return { path, omission: causeOf(error.cause ?? error) };
  }
}
