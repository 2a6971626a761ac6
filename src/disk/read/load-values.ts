import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { Flag, type Listing, type Media } from '../../engine/listing.ts';
import { isProse } from '../../engine/prose.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { needsMedia, needsTitles, type OrderSpec } from '../../engine/spec.ts';
import { loadStats } from './read-listing.ts';

export type MediaReader = (path: string) => Promise<Media>;

/**
 * Whether an item is a picture, audio or video file whose tags are not loaded yet. With `withTexts`, text documents
 * count too, because they have a title.
 */
export function lacksMedia(listing: Listing, id: number, withTexts = false): boolean {
  if (listing.media.has(id) || listing.has(id, Flag.folder)) return false;
  return MEDIA_KINDS.includes(kindOf(listing.names[id], false)) || (withTexts && isProse(listing.names[id]));
}

/** Loads the sizes, dates and media tags that sorting by `spec` needs. */
export async function loadSortValues(listing: Listing, spec: OrderSpec, readMedia: MediaReader): Promise<void> {
  if (needsStats(spec)) loadStats(listing, listing.existingIds());
  if (!needsMedia(spec)) return;
  const withTexts = needsTitles(spec);
  for (const id of listing.existingIds())
    if (lacksMedia(listing, id, withTexts)) listing.media.set(id, await readMedia(listing.pathOf(id)));
}
