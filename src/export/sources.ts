import { OrderDirError } from '../engine/errors.ts';
import { Flag, type Listing } from '../engine/listing.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';

/** An item that an export starts from, in its place: a file, a folder with its `children`, or neither. */
export interface Source {
  path: string;
  children?: Source[];
  /** Why it cannot be exported. */
  omission?: string;
}

export const NOT_ENTERED = 'subfolders are not included';

/** The paths of the files that can be exported. */
export const pathsIn = (sources: Source[]): string[] =>
  sources.flatMap(({ path, children, omission }) => (children ? pathsIn(children) : omission ? [] : path));

/** `enter` gives what a folder holds, in its order. Without it, subfolders are left out. */
export async function sourceOf(listing: Listing, id: number, enter?: () => Promise<Source[]>): Promise<Source> {
  const path = listing.pathOf(id);
  if (listing.has(id, Flag.brokenLink)) return { path, omission: 'it is a link to something that does not exist' };
  if (!listing.has(id, Flag.folder)) return { path };
  if (!enter || isSystemFile(listing.names[id])) return { path, omission: NOT_ENTERED };
  if (listing.has(id, Flag.link)) return { path, omission: 'it is a link to a folder' };
  try {
    return { path, children: await enter() };
  } catch (error) {
    if (!(error instanceof OrderDirError) || error.code === 'too-large') throw error;
    return { path, omission: error.message.replace(`Cannot open ${path}: `, '') };
  }
}
