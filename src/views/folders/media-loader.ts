import { setTimeout as delay } from 'node:timers/promises';
import { lacksMedia, type MediaReader } from '../../disk/read/load-values.ts';
import type { Listing } from '../../engine/listing.ts';
import type { Progress } from '../../shared/contract.ts';

/** So few are waited for, which keeps an album, or a folder with one new photo, from showing by name first. */
const AWAITED_UP_TO = 200;
const MAX_VISIBLE = 500;

/** Reads a listing's media in the background: first for the rows on screen, then all that a sort needs. */
export class MediaLoader {
  private readonly listing: Listing;
  private readonly read: MediaReader;
  private readonly notify: () => void;
  /** Both are read from their ends. */
  private visible: number[] = [];
  private rest: number[] = [];
  private total = 0;
  private running: Promise<void> | undefined;

  constructor(listing: Listing, read: MediaReader, notify: () => void) {
    this.listing = listing;
    this.read = read;
    this.notify = notify;
  }

  stop(): void {
    [this.visible, this.rest] = [[], []];
  }

  private async run(): Promise<void> {
    const { listing } = this;
    do {
      const id = this.visible.pop() ?? this.rest.pop();
      const isWanted = id !== undefined && !listing.media.has(id);
      const media = await (isWanted ? this.read(listing.pathOf(id)) : undefined);
      if (isWanted && media) listing.setMedia(id, media);
      this.notify();
    } while (this.visible.length + this.rest.length > 0);
    this.running = undefined;
  }

  loadVisible(ids: number[]): void {
    const lacking = ids.filter((id) => lacksMedia(this.listing, id));
    if (lacking.length === 0) return;
    this.visible = [...new Set([...lacking, ...this.visible.reverse()])].slice(0, MAX_VISIBLE).reverse();
    this.running ??= this.run();
  }

  /** Gives the progress, or undefined once nothing is left. For a few it waits, but not past the `deadline`. */
  async load(deadline: number, withTexts: boolean): Promise<Progress | undefined> {
    const { listing } = this;
    if (this.rest.length === 0) {
      const lacking = Array.from(listing.present().filter((id) => lacksMedia(listing, id, withTexts)));
      if (lacking.length === 0) return undefined;
      [this.rest, this.total] = [[...lacking], lacking.length];
      this.running ??= this.run();
      const patience = deadline - performance.now();
      if (lacking.length <= AWAITED_UP_TO && patience > 0) await Promise.race([this.running, delay(patience)]);
      if (lacking.every((id) => listing.media.has(id))) return undefined;
    }
    return { done: this.total - this.rest.length, total: this.total };
  }
}
