import { setTimeout as delay } from 'node:timers/promises';
import { lacksMedia, type MediaReader } from '../../disk/read/load-values.ts';
import type { Listing } from '../../engine/listing.ts';
import type { Progress } from '../../shared/contract.ts';

/**
 * If at most this many files are unread, `load` waits for them. A small album is then shown in its final order
 * immediately, and not sorted by name first.
 */
const MAX_FILES_TO_WAIT_FOR = 200;
const MAX_VISIBLE_QUEUE_LENGTH = 500;

/** Reads media tags in the background: first for the visible rows, then for all other items that the sort needs. */
export class MediaLoader {
  private readonly listing: Listing;
  private readonly readMedia: MediaReader;
  private readonly onProgress: () => void;
  /** The ids of visible items that are still unread. The last id is read first. */
  private visibleQueue: number[] = [];
  /** The ids of the unread items that the sort needs. The last id is read first. */
  private sortQueue: number[] = [];
  private initialSortQueueLength = 0;
  private running: Promise<void> | undefined;

  constructor(listing: Listing, readMedia: MediaReader, onProgress: () => void) {
    this.listing = listing;
    this.readMedia = readMedia;
    this.onProgress = onProgress;
  }

  stop(): void {
    this.visibleQueue = [];
    this.sortQueue = [];
  }

  private async readQueues(): Promise<void> {
    const { listing } = this;
    do {
      const id = this.visibleQueue.pop() ?? this.sortQueue.pop();
      const isUnread = id !== undefined && !listing.media.has(id);
      // Await even if there is nothing to read, so that the caller sets `running` before this method clears it.
      const media = await (isUnread ? this.readMedia(listing.pathOf(id)) : undefined);
      if (isUnread && media) listing.setMedia(id, media);
      this.onProgress();
    } while (this.visibleQueue.length + this.sortQueue.length > 0);
    this.running = undefined;
  }

  /** Reads the tags of these items before all others that are waiting. */
  loadVisible(ids: number[]): void {
    const unread = ids.filter((id) => lacksMedia(this.listing, id));
    if (unread.length === 0) return;
    const mostUrgentFirst = new Set([...unread, ...this.visibleQueue.toReversed()]);
    this.visibleQueue = [...mostUrgentFirst].slice(0, MAX_VISIBLE_QUEUE_LENGTH).reverse();
    this.running ??= this.readQueues();
  }

  /**
   * Starts reading the tags of all items. Returns the progress, or undefined if all are read. If only a few are unread,
   * it waits for them until `deadline`. With `includeTexts`, the titles of text files are read too.
   */
  async load(deadline: number, includeTexts: boolean): Promise<Progress | undefined> {
    const { listing } = this;
    if (this.sortQueue.length === 0) {
      const unread = Array.from(listing.existingIds().filter((id) => lacksMedia(listing, id, includeTexts)));
      if (unread.length === 0) return undefined;
      this.sortQueue = [...unread];
      this.initialSortQueueLength = unread.length;
      this.running ??= this.readQueues();
      const msLeft = deadline - performance.now();
      if (unread.length <= MAX_FILES_TO_WAIT_FOR && msLeft > 0) await Promise.race([this.running, delay(msLeft)]);
      if (unread.every((id) => listing.media.has(id))) return undefined;
    }
    return { done: this.initialSortQueueLength - this.sortQueue.length, total: this.initialSortQueueLength };
  }
}
