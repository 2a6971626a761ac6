import { kindOf, MEDIA_KINDS } from '../engine/kinds.ts';
import { Flag, type Listing, type Media } from '../engine/listing.ts';
import { needsStats } from '../engine/sort/criteria.ts';
import { needsMedia, type OrderSpec } from '../engine/spec.ts';
import { loadStats } from './read-listing.ts';

export type MediaReader = (path: string) => Promise<Media>;

/** Whether an item is a picture, a track or a film that has not been read yet. */
export const lacksMedia = (listing: Listing, id: number): boolean =>
  !listing.media.has(id) && MEDIA_KINDS.includes(kindOf(listing.names[id], listing.has(id, Flag.folder)));

/** Loads the stats and media that an order needs. */
export async function loadValues(listing: Listing, spec: OrderSpec, readMedia: MediaReader): Promise<void> {
  if (needsStats(spec)) loadStats(listing, listing.present());
  if (!needsMedia(spec)) return;
  for (const id of listing.present())
    if (lacksMedia(listing, id)) listing.media.set(id, await readMedia(listing.pathOf(id)));
}
