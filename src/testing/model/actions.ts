// Chooses the user's actions for a story, which is one run of the randomised test in story.ts.

import { basename, join } from 'node:path';
import { expect } from 'vitest';
import type { Message } from '../../messages/message.ts';
import { folderRef, itemRef, type TestQueue } from '../jobs.ts';
import { english } from '../unit.ts';
import { hasCode } from './message-codes.ts';
import { inodeAt } from './order-oracle.ts';
import type { Random } from './random.ts';
import { NAMES, type World } from './world.ts';

/** A kind that is listed several times is chosen more often. */
const KINDS = 'copy copy move move move trash trash restore rename rename reorder reorder create delete'.split(' ');

/** What the user does, and which changes that action is allowed to make. */
export interface StoryAction {
  kind: string;
  /** The details of the action, for the log that is printed if the test fails. */
  description: string;
  start(): { status: { id: string }; ended: Promise<unknown> } | undefined;
  /** The paths that may change, each with everything inside it. */
  mayChange: string[];
  /** The paths that may be trashed or deleted, even if they hold the only copy of a file. */
  mayRemove: string[];
  /** The inodes of the items that may get another position within their folder. */
  mayReorder: Set<string>;
  /** The paths of the items that were chosen. Absent for Undo and Redo. */
  chosenPaths?: string[];
  /**
   * Where the items must end up, if the user chose an insert position. `names` is undefined if the items are only
   * reordered within their folder.
   */
  expectedPosition?: { folder: string; names?: string[]; at: object };
  /** For Undo and Redo: the id of the job that is reversed. */
  reversedJobId?: string;
  /** For Undo and Redo: the reversed job is not the most recent job. */
  isOutOfTurn?: boolean;
}

function expectRefusedAsPermanent(undo: () => unknown): void {
  let refusal: Message | undefined;
  try {
    undo();
  } catch (error) {
    refusal = error.userMessage;
  }
  expect(hasCode(refusal, 'undoJob.error.permanent'), 'a permanent action cannot be undone').toBe(true);
}

/** Chooses Undo or Redo in some folder, or the Undo button of some job in Activity. */
export function chooseReversal(random: Random, world: World, { queue }: TestQueue): StoryAction {
  const { roots } = world.paths;
  const direction = random.oneIn(4) ? 'redo' : 'undo';
  const stack = queue.history.stacks[direction];
  const folder = random.oneIn(3) || stack.length === 0 ? random.pick(world.folders) : stack.at(-1).changed[0]?.path;
  const ref = folderRef(folder ?? roots[0]);
  const fromActivity =
    direction === 'undo' && random.oneIn(5) && random.pick(queue.statuses.filter(({ canUndo }) => canUndo));
  const job = fromActivity ? queue.history.find('undo', fromActivity.id) : queue.history.next(direction, ref);
  const start = () => {
    const run = () => (fromActivity ? queue.undo(fromActivity.id) : queue.reverse(direction, ref));
    if (!job?.isFinal) return run();
    expectRefusedAsPermanent(run);
    return undefined;
  };
  return {
    kind: direction,
    description: `${english(job?.label)} ${fromActivity ? 'from Activity' : `in ${ref.path}`}`,
    start,
    mayChange: roots,
    // Redo may trash items again, and undoing a Restore returns items to the trash. The user had asked for both.
    mayRemove: direction === 'redo' || job?.kind === 'restore' ? roots : [],
    mayReorder: new Set(),
    reversedJobId: job?.id,
    isOutOfTurn: Boolean(job) && job !== stack.at(-1),
  };
}

/** Chooses a job and its items. Another job or program may change those items before the job runs. */
export function chooseJob(random: Random, world: World, computer: TestQueue): StoryAction {
  const kind = random.pick(KINDS);
  const source = random.pick(world.folders);
  const folder = kind === 'reorder' ? source : random.pick(world.folders);
  const chosen = world.namesIn(source).filter(() => random.oneIn(kind === 'delete' ? 6 : 2));
  let paths: string[] = [];
  if (kind === 'restore') paths = world.trashed.filter(() => random.oneIn(2));
  else if (kind !== 'create') paths = random.shuffled(chosen).map((name) => join(source, name));
  const anchor = random.pick(world.namesIn(folder).filter((name) => !chosen.includes(name)));
  const at = random.pick([undefined, { first: true }, { keepLast: true }, anchor && { after: anchor }]);
  const options = {
    rename: { names: Object.fromEntries(paths.map((path) => [path, random.pick([...NAMES, ...chosen])])) },
    create: { isFolder: random.oneIn(2) },
  }[kind];
  const hasTarget = ['copy', 'move', 'reorder', 'create'].includes(kind);
  const target = hasTarget ? { folder: folderRef(folder), at } : undefined;
  const request = { kind, items: paths.map(itemRef), isArranged: true, target, options };
  const newPaths = kind === 'copy' || kind === 'move' ? paths.map((path) => join(folder, basename(path))) : [];
  const staysInFolder = kind === 'reorder' || (kind === 'move' && source === folder);
  const names = kind === 'reorder' ? undefined : paths.map((path) => basename(path));
  // A copy into the item's own folder gets a new name, which is not known here.
  const isPositionKnown = at && paths.length > 0 && hasTarget && !(kind === 'copy' && source === folder);
  return {
    kind,
    description: `${paths.join(', ')} to ${folder} ${JSON.stringify([at, options])}`,
    start: () => computer.queue.submit(request),
    mayChange: [...(kind === 'copy' || kind === 'reorder' ? [] : paths), ...newPaths],
    mayRemove: kind === 'trash' || kind === 'delete' ? paths : [],
    chosenPaths: paths,
    mayReorder: new Set(staysInFolder ? paths.map(inodeAt) : []),
    expectedPosition: isPositionKnown ? { folder: inodeAt(folder), names, at } : undefined,
  };
}
