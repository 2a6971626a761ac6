import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { Flag, type Listing } from '../../engine/listing.ts';

/** Whether an item is a picture, a track or a film that has not been read yet. */
export const lacksMedia = (listing: Listing, id: number): boolean =>
  !listing.media.has(id) && MEDIA_KINDS.includes(kindOf(listing.names[id], listing.has(id, Flag.folder)));

export async function loadMedia(listing: Listing): Promise<void> {
  for (const id of listing.present().filter((each) => lacksMedia(listing, each))) {
    const { readMedia } = await import('./read.ts');
    listing.media.set(id, await readMedia(listing.pathOf(id)));
  }
}
