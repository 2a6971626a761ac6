import type { Listing } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { type JsonSpec, needsMedia, needsTitles } from '../../engine/spec.ts';
import type { Snapshot } from '../../shared/contract.ts';
import type { ViewServices } from '../services.ts';
import { MediaLoader } from './media-loader.ts';
import { StatLoader } from './stat-loader.ts';

const MEDIA_WAIT_MS = 1000;

/** The time until which a request that starts now may wait for media tags, on the clock of `performance.now()`. */
export const mediaDeadline = (): number => performance.now() + MEDIA_WAIT_MS;

/** Loads the values that a sort compares, apart from the names: sizes, dates and media tags. */
export class SortValueLoader {
  readonly media: MediaLoader;
  private readonly stats: StatLoader;

  constructor(listing: Listing, services: ViewServices, onProgress: () => void) {
    this.stats = new StatLoader(listing, services, onProgress);
    this.media = new MediaLoader(listing, services.readMedia, onProgress);
  }

  /**
   * Starts loading the values that the sort settings `spec` need. Returns the progress, or undefined if all are loaded.
   */
  async load(spec: JsonSpec, deadline: number): Promise<Snapshot['progress']> {
    const mediaProgress = needsMedia(spec) ? await this.media.load(deadline, needsTitles(spec)) : undefined;
    const statProgress = needsStats(spec) ? this.stats.load() : undefined;
    if (statProgress) return { ...statProgress, of: 'stats' };
    return mediaProgress && { ...mediaProgress, of: 'media' };
  }

  stop(): void {
    this.stats.stop();
    this.media.stop();
  }
}
