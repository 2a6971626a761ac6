import { filterIds, prepareFilter } from '../../engine/filter.ts';
import type { Listing } from '../../engine/listing.ts';
import type { CachedFolder } from '../folders/cached-folder.ts';
import { mediaDeadline } from '../folders/sort-value-loader.ts';
import { buildLevel, createSpecInterner, type Level, specWhileLoading } from './level.ts';
import { type RowSource, type Rows, type ShowRequest, specFor, withGlobalRules } from './row-source.ts';

const PREPARE_FILTER_DELAY_MS = 1000;

/** The rows of a list or of thumbnails: the items of one folder. */
export class FlatSource implements RowSource {
  private readonly folder: CachedFolder;
  private readonly internSpec = createSpecInterner();
  private level: Level | undefined;
  private prepareFilterTimer: NodeJS.Timeout | undefined;

  constructor(folder: CachedFolder) {
    this.folder = folder;
  }

  /** Prepares the names for filtering, a few thousand at a time, so that the first key typed in the filter is fast. */
  private prepareFilterWhenIdle(listing: Listing, delay = PREPARE_FILTER_DELAY_MS): void {
    clearTimeout(this.prepareFilterTimer);
    this.prepareFilterTimer = setTimeout(() => {
      const mayHaveMore = prepareFilter(listing);
      if (mayHaveMore) this.prepareFilterWhenIdle(listing, 0);
    }, delay);
  }

  async update(request: ShowRequest): Promise<Rows> {
    const folder = await this.folder.update(request.reload ?? 'checkIdentity');
    const spec = specFor(folder, request);
    const fullSpec = withGlobalRules(spec, request);
    const progress = await folder.sortValues.load(fullSpec, mediaDeadline());
    const currentSpec = this.internSpec(progress ? specWhileLoading(fullSpec) : fullSpec);
    this.level = await buildLevel(folder, currentSpec, request.showHidden, this.level);
    this.prepareFilterWhenIdle(folder.listing);
    const { visibleIds } = this.level;
    return {
      spec,
      progress,
      levels: [this.level],
      ids: filterIds(folder.listing, visibleIds, request.filter),
      unfilteredTotal: visibleIds.length,
    };
  }

  close(): void {
    clearTimeout(this.prepareFilterTimer);
  }
}
