import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../../disk/fs/errors.ts';
import { PLATFORM, readNames } from '../../disk/fs/fs.ts';
import { idOf, lstatOf } from '../../disk/fs/identity.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { logUnexpected } from '../../engine/log.ts';
import { looseForm } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Choice, Conflict, Resumption } from '../../shared/jobs.ts';
import type { JobContext } from './context.ts';

const CONFLICTS_SHOWN = 200;
/** From so many items on, reading their target is quicker than asking for each name. */
const LISTED_FROM = 1000;

/** An item, and the path that it wants. */
export type Arrival = [source: string, wanted: string];

interface Pending {
  source: string;
  wanted: string;
  arriving?: BigIntStats;
  existing?: BigIntStats;
}

/** An answer holds for the very item that the user was shown, as it was then. */
function stampOf(path: string, stats: BigIntStats | undefined): string {
  if (!stats) return '';
  return `${idOf(path, stats)} ${stats.isDirectory() ? '' : stats.size} ${stats.mtimeNs}`;
}

export const factsOf = (stats: BigIntStats | undefined): Conflict['existing'] =>
  stats && {
    size: Number(stats.size),
    mtime: Number(stats.mtimeMs),
    created: Number(stats.birthtimeMs),
    isFolder: stats.isDirectory(),
  };

const areFolders = ({ source, arriving, existing, wanted }: Pending): boolean =>
  Boolean(arriving?.isDirectory() && existing?.isDirectory()) && !PLATFORM.packages?.test(wanted) && !isTrashed(source);

/** For arrivals in one folder. A name that it misses is asked about when its turn comes. */
function takenTest(arrivals: Arrival[]): (wanted: string) => boolean {
  try {
    const names = arrivals.length >= LISTED_FROM && new Set(readNames(dirname(arrivals[0][1])).map(looseForm));
    return (wanted) => !names || (names.size > 0 && names.has(looseForm(basename(wanted))));
  } catch (error) {
    logUnexpected('Reading the target folder', error, ['EACCES', 'EPERM', 'ENOENT']);
    return () => true;
  }
}

/** Asks the user about names that are taken, and remembers the answers. */
export class Conflicts {
  private readonly context: JobContext;
  private readonly answers = new Map<string, { choice: Choice; stamp: string }>();

  /** From an earlier try. */
  private readonly settled: Resumption['choices'];

  constructor(context: JobContext, settled: Resumption['choices'] = {}) {
    this.context = context;
    this.settled = settled;
  }

  private find(arrivals: Arrival[]): Pending[] {
    const wantedSoFar = new Set<string>();
    const mayBeTaken = takenTest(arrivals);
    return arrivals.flatMap(([source, wanted]) => {
      this.context.checkIn();
      const existing = mayBeTaken(wanted) ? lstatOf(wanted) : undefined;
      const isWantedTwice = wantedSoFar.size === wantedSoFar.add(wanted).size;
      return existing || isWantedTwice ? [{ source, wanted, arriving: lstatOf(source), existing }] : [];
    });
  }

  /** Notes an answer. A merge can bring more conflicts, but the folders inside it are merged too. */
  private settle(conflict: Pending, choice: Choice): Pending[] {
    const { source, wanted, existing } = conflict;
    this.answers.set(source, { choice, stamp: stampOf(wanted, existing) });
    this.context.disk.journal.noteChoices({ [source]: choice });
    if (choice !== 'merge') return [];
    let inner: Pending[];
    try {
      // A pages.yaml that is no order is asked about in its turn.
      const names = readNames(source).filter((name) => name !== PAGES_FILE);
      inner = this.find(names.map((name) => [join(source, name), join(wanted, name)]));
    } catch (error) {
      if (!systemCode(error)) throw error;
      // The merge itself will say what cannot be read.
      return [];
    }
    return inner.flatMap((each) => (areFolders(each) ? this.settle(each, 'merge') : [each]));
  }

  private unsettled(conflicts: Pending[]): Pending[] {
    return conflicts.flatMap((conflict) => {
      const choice: Choice | undefined = this.settled[conflict.source];
      return choice && (choice !== 'merge' || areFolders(conflict))
        ? this.unsettled(this.settle(conflict, choice))
        : conflict;
    });
  }

  isAnswered(source: string): boolean {
    return this.answers.has(source);
  }

  isSkipped(source: string): boolean {
    return this.answers.get(source)?.choice === 'skip';
  }

  private async askAbout(conflicts: Pending[]): Promise<void> {
    for (let pending = this.unsettled(conflicts); pending.length > 0; pending = this.unsettled(pending)) {
      const { choice, forAll } = await this.context.ask({
        id: randomUUID(),
        count: pending.length,
        conflicts: pending.slice(0, CONFLICTS_SHOWN).map(({ source, wanted, arriving, existing }) => ({
          name: basename(wanted),
          canMerge: areFolders({ source, wanted, arriving, existing }),
          from: basename(dirname(source)),
          to: basename(dirname(wanted)),
          arriving: factsOf(arriving),
          existing: factsOf(existing),
        })),
      });
      const isAnswered = (conflict: Pending, at: number): boolean =>
        (forAll || at === 0) && (choice !== 'merge' || areFolders(conflict));
      pending = pending.flatMap((conflict, at) =>
        isAnswered(conflict, at) ? this.settle(conflict, choice) : conflict,
      );
    }
  }

  /** Asks about everything that can be foreseen, so that the work then needs nobody. */
  askAhead(arrivals: Arrival[]): Promise<void> {
    return this.askAbout(this.find(arrivals));
  }

  /** What to do about the item that is at `wanted` now. If the user has not seen that one, they are asked. */
  async choiceFor(
    [source, wanted]: Arrival,
    existing: BigIntStats,
    isOwnArrival: boolean,
  ): Promise<Choice | undefined> {
    const known = this.answers.get(source);
    // Of two items with one name that arrive together, neither is to replace the other.
    if (known && isOwnArrival && known.choice !== 'merge') return known.choice === 'skip' ? 'skip' : 'keepBoth';
    const isHarmless = known?.choice === 'skip' || known?.choice === 'keepBoth';
    if (isHarmless || (known?.choice === 'merge' && existing.isDirectory())) return known.choice;
    if (known?.stamp === stampOf(wanted, existing)) return known.choice;
    await this.askAbout([{ source, wanted, arriving: lstatOf(source), existing }]);
    // The disk may have changed again while the question stood.
    return undefined;
  }
}
