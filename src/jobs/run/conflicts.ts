import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../../disk/fs/errors.ts';
import { PLATFORM, readNames } from '../../disk/fs/fs.ts';
import { idOf, lstatOf } from '../../disk/fs/identity.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { logUnexpected } from '../../engine/log.ts';
import { caseInsensitiveKey } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Choice, Conflict, Resumption } from '../../shared/jobs.ts';
import type { JobContext } from './context.ts';

const MAX_CONFLICTS_SHOWN = 200;
/** With at least this many items, listing the target folder once is faster than checking each name on the disk. */
const MIN_ITEMS_FOR_LISTING = 1000;

/** The path of an item that is to be copied or moved, and the path that it should get. */
export type SourceAndTarget = [source: string, targetPath: string];

interface PendingConflict {
  source: string;
  targetPath: string;
  arriving?: BigIntStats;
  existing?: BigIntStats;
}

/**
 * Returns a text that changes when the item is edited or swapped for another. The user's answer Replace is valid only
 * while this text stays the same for the item that would be replaced.
 */
function stampOf(path: string, stats: BigIntStats | undefined): string | undefined {
  if (!stats) return undefined;
  return `${idOf(path, stats)} ${stats.isDirectory() ? '' : stats.size} ${stats.mtimeNs}`;
}

export const conflictStatsOf = (stats: BigIntStats | undefined): Conflict['existing'] =>
  stats && {
    size: Number(stats.size),
    mtime: Number(stats.mtimeMs),
    created: Number(stats.birthtimeMs),
    isFolder: stats.isDirectory(),
  };

/** Only two ordinary folders can be merged. A package such as a macOS app, or a folder in the trash, cannot. */
const canMerge = ({ source, arriving, existing, targetPath }: PendingConflict): boolean =>
  Boolean(arriving?.isDirectory() && existing?.isDirectory()) &&
  !PLATFORM.packages?.test(targetPath) &&
  !isTrashed(source);

/**
 * Returns a quick test of whether a path may be taken. All items must have the same target folder. If the test misses a
 * taken name, the user is asked later, when the job reaches that item.
 */
function createTakenTest(items: SourceAndTarget[]): (targetPath: string) => boolean {
  if (items.length < MIN_ITEMS_FOR_LISTING) return () => true;
  try {
    const names = new Set(readNames(dirname(items[0][1])).map(caseInsensitiveKey));
    return (targetPath) => names.size > 0 && names.has(caseInsensitiveKey(basename(targetPath)));
  } catch (error) {
    logUnexpected('Reading the target folder', error, ['EACCES', 'EPERM', 'ENOENT']);
    return () => true;
  }
}

/** Asks the user what to do when an item's name is already taken in the target folder, and remembers the answers. */
export class Conflicts {
  private readonly context: JobContext;
  private readonly answers = new Map<string, { choice: Choice; stamp: string | undefined }>();

  /**
   * The answers that the user gave before this job failed or was stopped. Empty unless the job is a Retry or Resume.
   */
  private readonly earlierChoices: Resumption['choices'];

  constructor(context: JobContext, earlierChoices: Resumption['choices'] = {}) {
    this.context = context;
    this.earlierChoices = earlierChoices;
  }

  private find(items: SourceAndTarget[]): PendingConflict[] {
    const seenTargets = new Set<string>();
    const mayBeTaken = createTakenTest(items);
    return items.flatMap(([source, targetPath]) => {
      this.context.throwIfCancelled();
      this.context.reportProgress();
      const existing = mayBeTaken(targetPath) ? lstatOf(targetPath) : undefined;
      const isDuplicateTarget = seenTargets.has(targetPath);
      seenTargets.add(targetPath);
      return existing || isDuplicateTarget ? [{ source, targetPath, arriving: lstatOf(source), existing }] : [];
    });
  }

  /**
   * Records an answer. For a merge, returns the conflicts between the items inside the two folders. Subfolders that
   * have the same name are merged without a question.
   */
  private recordAnswer(conflict: PendingConflict, choice: Choice): PendingConflict[] {
    const { source, targetPath, existing } = conflict;
    this.answers.set(source, { choice, stamp: stampOf(targetPath, existing) });
    this.context.disk.journal.recordChoices({ [source]: choice });
    if (choice !== 'merge') return [];
    let inner: PendingConflict[];
    try {
      // Do not ask about pages.yaml here, because two manual orders are merged automatically. If the file turns out not
      // to hold an order, the merge asks about it later.
      const names = readNames(source).filter((name) => name !== PAGES_FILE);
      inner = this.find(names.map((name) => [join(source, name), join(targetPath, name)]));
    } catch (error) {
      if (!systemCode(error)) throw error;
      // The merge reports this error later, when it reads the same folder.
      return [];
    }
    return inner.flatMap((innerConflict) =>
      canMerge(innerConflict) ? this.recordAnswer(innerConflict, 'merge') : [innerConflict],
    );
  }

  /** For Retry and Resume: reuses the answers that the user already gave, and returns the conflicts that have none. */
  private withoutAnswered(conflicts: PendingConflict[]): PendingConflict[] {
    return conflicts.flatMap((conflict) => {
      const choice: Choice | undefined = this.earlierChoices[conflict.source];
      return choice && (choice !== 'merge' || canMerge(conflict))
        ? this.withoutAnswered(this.recordAnswer(conflict, choice))
        : conflict;
    });
  }

  isAnswered(source: string): boolean {
    return this.answers.has(source);
  }

  isSkipped(source: string): boolean {
    return this.answers.get(source)?.choice === 'skip';
  }

  private async askAbout(conflicts: PendingConflict[]): Promise<void> {
    let pending = this.withoutAnswered(conflicts);
    while (pending.length > 0) {
      const { choice, forAll } = await this.context.ask({
        type: 'conflict',
        id: randomUUID(),
        count: pending.length,
        conflicts: pending.slice(0, MAX_CONFLICTS_SHOWN).map(({ source, targetPath, arriving, existing }) => ({
          name: basename(targetPath),
          canMerge: canMerge({ source, targetPath, arriving, existing }),
          from: basename(dirname(source)),
          to: basename(dirname(targetPath)),
          arriving: conflictStatsOf(arriving),
          existing: conflictStatsOf(existing),
        })),
      });
      const isAnswered = (conflict: PendingConflict, index: number): boolean =>
        (forAll || index === 0) && (choice !== 'merge' || canMerge(conflict));
      pending = pending.flatMap((conflict, index) =>
        isAnswered(conflict, index) ? this.recordAnswer(conflict, choice) : conflict,
      );
      pending = this.withoutAnswered(pending);
    }
  }

  /** Asks about all conflicts that exist now, before the work starts, so that the job can then run unattended. */
  askInAdvance(items: SourceAndTarget[]): Promise<void> {
    return this.askAbout(this.find(items));
  }

  /**
   * Returns the user's choice for the item that is at `targetPath` now. If the user has not seen this item yet, this
   * asks them and returns undefined, and the caller must check the path again.
   */
  async choiceFor(
    [source, targetPath]: SourceAndTarget,
    existing: BigIntStats,
    isItemOfThisJob: boolean,
  ): Promise<Choice | undefined> {
    const known = this.answers.get(source);
    // If two items of this job have the same name, the second never replaces the first.
    if (known && isItemOfThisJob && known.choice !== 'merge') return known.choice === 'skip' ? 'skip' : 'keepBoth';
    const isHarmless = known?.choice === 'skip' || known?.choice === 'keepBoth';
    if (isHarmless || (known?.choice === 'merge' && existing.isDirectory())) return known.choice;
    if (known && known.stamp === stampOf(targetPath, existing)) return known.choice;
    await this.askAbout([{ source, targetPath, arriving: lstatOf(source), existing }]);
    // The disk may have changed again while the question was open.
    return undefined;
  }
}
