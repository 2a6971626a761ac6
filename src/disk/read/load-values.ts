import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { Flag, type Listing, type Media } from '../../engine/listing.ts';
import { isProse } from '../../engine/prose.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { needsMedia, needsTitles, type OrderSpec } from '../../engine/spec.ts';
import { loadStats } from './read-listing.ts';

export type MediaReader = (path: string) => Promise<Media>;

/** Whether an item has not been read yet, and is a picture, a track or a film, or a text if those count. */
export function lacksMedia(listing: Listing, id: number, withTexts = false): boolean {
  if (listing.media.has(id) || listing.has(id, Flag.folder)) return false;
  return MEDIA_KINDS.includes(kindOf(listing.names[id], false)) || (withTexts && isProse(listing.names[id]));
}

/** Loads the stats and media that an order needs. */
export async function loadValues(listing: Listing, spec: OrderSpec, readMedia: MediaReader): Promise<void> {
  if (needsStats(spec)) loadStats(listing, listing.present());
  if (!needsMedia(spec)) return;
  const withTexts = needsTitles(spec);
  for (const id of listing.present())
    if (lacksMedia(listing, id, withTexts)) listing.media.set(id, await readMedia(listing.pathOf(id)));
}
