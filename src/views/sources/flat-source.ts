import { hasManualOrder } from '../../disk/read/folder.ts';
import { matching, prepareFilter } from '../../engine/filter.ts';
import type { Listing } from '../../engine/listing.ts';
import { asManual, type JsonSpec } from '../../engine/spec.ts';
import type { FolderState, OpenFolder } from '../folders/open-folder.ts';
import { type Level, levelOf, specInterner, whileLoading } from './level.ts';
import { mediaDeadline, type RowSource, type Rows, type ShowRequest, withRules } from './row-source.ts';

const PREPARE_FILTER_AFTER_MS = 1000;

/** The sort that a folder is shown in. */
export const specFor = ({ file }: FolderState, { remembered, defaultSpec }: ShowRequest): JsonSpec =>
  remembered ?? (hasManualOrder(file) ? asManual(defaultSpec) : defaultSpec);

/** The items of one folder. */
export class FlatSource implements RowSource {
  private readonly folder: OpenFolder;
  private readonly intern = specInterner();
  private level: Level | undefined;
  private preparing: NodeJS.Timeout | undefined;

  constructor(folder: OpenFolder) {
    this.folder = folder;
  }

  /** In slices between the requests, so that even the first key of a filter is quick. */
  private prepareFilterWhenIdle(listing: Listing, delay = PREPARE_FILTER_AFTER_MS): void {
    clearTimeout(this.preparing);
    this.preparing = setTimeout(() => prepareFilter(listing) && this.prepareFilterWhenIdle(listing, 0), delay);
  }

  async update(request: ShowRequest): Promise<Rows> {
    const folder = await this.folder.update(request.reload ?? 'verify');
    const spec = specFor(folder, request);
    const wanted = withRules(spec, request);
    const progress = await folder.values.load(wanted, mediaDeadline());
    const level = await levelOf(
      folder,
      this.intern(progress ? whileLoading(wanted) : wanted),
      request.showHidden,
      this.level,
    );
    this.level = level;
    this.prepareFilterWhenIdle(folder.listing);
    const { visible } = level;
    return {
      spec,
      progress,
      levels: [level],
      ids: matching(folder.listing, visible, request.filter),
      unfilteredTotal: visible.length,
    };
  }

  close(): void {
    clearTimeout(this.preparing);
  }
}
