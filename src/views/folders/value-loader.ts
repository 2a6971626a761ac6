import type { Listing } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { type JsonSpec, needsMedia, needsTitles } from '../../engine/spec.ts';
import type { Snapshot } from '../../shared/contract.ts';
import type { Services } from '../services.ts';
import { MediaLoader } from './media-loader.ts';
import { StatLoader } from './stat-loader.ts';

/** Loads what a listing's order needs, before it is sorted. */
export class ValueLoader {
  readonly media: MediaLoader;
  private readonly stats: StatLoader;

  /** `notify` hears of each piece of progress. */
  constructor(listing: Listing, services: Services, notify: () => void) {
    this.stats = new StatLoader(listing, services, notify);
    this.media = new MediaLoader(listing, services.readMedia, notify);
  }

  /** Gives the progress, or undefined once the order can be final. */
  async load(spec: JsonSpec, deadline: number): Promise<Snapshot['progress']> {
    const media = needsMedia(spec) ? await this.media.load(deadline, needsTitles(spec)) : undefined;
    const stats = needsStats(spec) ? this.stats.load() : undefined;
    return stats ? { ...stats, of: 'stats' } : media && { ...media, of: 'media' };
  }

  stop(): void {
    this.stats.stop();
    this.media.stop();
  }
}
