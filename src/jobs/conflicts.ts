import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename, join } from 'node:path';
import { readNames } from '../disk/fs.ts';
import { idOf, lstatOf } from '../disk/identity.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import type { Choice, Conflict } from '../shared/jobs.ts';
import type { JobContext } from './context.ts';

const CONFLICTS_SHOWN = 200;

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

const describe = (stats: BigIntStats | undefined): Conflict['existing'] =>
  stats && {
    size: Number(stats.size),
    mtime: Number(stats.mtimeMs),
    created: Number(stats.birthtimeMs),
    isFolder: stats.isDirectory(),
  };

const areFolders = ({ arriving, existing }: Pending): boolean =>
  Boolean(arriving?.isDirectory() && existing?.isDirectory());

/** Asks the user about names that are taken, and remembers the answers. */
export class Conflicts {
  private readonly context: JobContext;
  private readonly answers = new Map<string, { choice: Choice; stamp: string }>();

  constructor(context: JobContext) {
    this.context = context;
  }

  private find(arrivals: Arrival[]): Pending[] {
    const wantedSoFar = new Set<string>();
    return arrivals.flatMap(([source, wanted]) => {
      this.context.checkIn();
      const existing = lstatOf(wanted);
      const isWantedTwice = wantedSoFar.size === wantedSoFar.add(wanted).size;
      return existing || isWantedTwice ? [{ source, wanted, arriving: lstatOf(source), existing }] : [];
    });
  }

  /** Notes an answer. A merge can bring more conflicts, but the folders inside it are merged too. */
  private settle(conflict: Pending, choice: Choice): Pending[] {
    const { source, wanted, existing } = conflict;
    this.answers.set(source, { choice, stamp: stampOf(wanted, existing) });
    if (choice !== 'merge') return [];
    let inner: Pending[];
    try {
      const names = readNames(source).filter((name) => name !== PAGES_FILE);
      inner = this.find(names.map((name) => [join(source, name), join(wanted, name)]));
    } catch {
      // The merge itself will say what cannot be read.
      return [];
    }
    return inner.flatMap((each) => (areFolders(each) ? this.settle(each, 'merge') : [each]));
  }

  private async askAbout(conflicts: Pending[]): Promise<void> {
    let pending = conflicts;
    while (pending.length > 0) {
      const { choice, forAll } = await this.context.ask({
        id: randomUUID(),
        count: pending.length,
        conflicts: pending.slice(0, CONFLICTS_SHOWN).map(({ wanted, arriving, existing }) => ({
          name: basename(wanted),
          arriving: describe(arriving),
          existing: describe(existing),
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
