// Decides which rules of order-oracle.ts apply after an action. For that it remembers the orders from before each job.
import type { StoryAction } from './actions.ts';
import { expectAtPosition, expectSameOrder, type ShownOrders } from './order-oracle.ts';

/** The orders from before a job. They are compared again when the job is undone, or when its items are restored. */
interface EarlierOrders {
  shown: ShownOrders;
  /** When the job ran, counted in actions since the start of the test run. */
  time: number;
  /** The job may have reordered items within a folder, so its undo may do that too. */
  mayHaveReordered?: boolean;
  /** Another job ran at the same time. */
  isOverlapped?: boolean;
}

/** One step of the randomised test: one action, or two actions that ran at the same time. */
interface FinishedStep {
  time: number;
  actions: StoryAction[];
  jobIds: string[];
  /** The final status of each job, or of its retry. Undefined for a job that left no trace after a crash. */
  statuses: ({ id: string; state: string } | undefined)[];
  hadQuestions: boolean;
  before: ShownOrders;
  after: ShownOrders;
}

const itemIdsIn = (shown: ShownOrders) =>
  new Set([...shown.values()].flatMap(({ items }) => items.map(({ id }) => id)));

export class OrderChecker {
  private readonly ordersBeforeJob = new Map<string, EarlierOrders>();
  /** For the inode of each trashed item, the orders of all folders just before the item was trashed. */
  private readonly ordersBeforeTrashing = new Map<string, EarlierOrders>();
  /** By the inode of a folder, the time of the last action that may have reordered its items. */
  private readonly reorderedAt = new Map<string, number>();

  markReordered(folder: string, time: number): void {
    this.reorderedAt.set(folder, time);
  }

  /**
   * Checks that an item that comes back, by Undo or Restore, has its old neighbours. This applies only to items that
   * pages.yaml listed, and only if their folder was not reordered in the meantime.
   */
  private expectOldNeighbours(earlier: EarlierOrders | undefined, after: ShownOrders, rule: string): void {
    if (!earlier) return;
    const wasReordered = (folder: string) => (this.reorderedAt.get(folder) ?? -1) > earlier.time;
    expectSameOrder(earlier.shown, after, rule, (item, folder) => wasReordered(folder) || !item.isListed);
  }

  /** Checks the items that came back from the trash, and remembers the orders for the items that were trashed. */
  private checkTrash({ actions, before, after, time }: FinishedStep, ranUndisturbed: boolean): void {
    const idsBefore = itemIdsIn(before);
    const idsAfter = itemIdsIn(after);
    for (const id of idsAfter) {
      if (idsBefore.has(id) || !this.ordersBeforeTrashing.has(id)) continue;
      if (ranUndisturbed && actions[0].kind === 'restore')
        this.expectOldNeighbours(this.ordersBeforeTrashing.get(id), after, 'a restored item keeps its neighbours');
      this.ordersBeforeTrashing.delete(id);
    }
    if (actions.length === 1 && actions[0].kind === 'trash')
      for (const id of idsBefore) if (!idsAfter.has(id)) this.ordersBeforeTrashing.set(id, { shown: before, time });
  }

  check(step: FinishedStep): void {
    const { time, actions, jobIds, statuses, hadQuestions, before, after } = step;
    const [action] = actions;
    const isReversal = action.kind === 'undo' || action.kind === 'redo';
    const isOverlapped = actions.length > 1;
    const reordered = new Set(actions.flatMap(({ mayReorder }) => [...mayReorder]));
    const beforeReversedJob = this.ordersBeforeJob.get(action.reversedJobId);
    const reversesReordering = isReversal && (beforeReversedJob?.mayHaveReordered ?? true);
    const mayHaveReordered = reversesReordering || reordered.size > 0 || isOverlapped;
    for (const id of jobIds) this.ordersBeforeJob.set(id, { shown: before, time, mayHaveReordered, isOverlapped });
    if (!reversesReordering)
      expectSameOrder(before, after, 'untouched items keep their order', ({ id }) => reordered.has(id));

    const ranUndisturbed = !isOverlapped && statuses[0]?.state === 'done' && !hadQuestions;
    if (ranUndisturbed && action.expectedPosition) {
      const { folder, names, at } = action.expectedPosition;
      const dragged = before.get(folder)?.items.filter(({ id }) => reordered.has(id));
      const block = names ?? dragged?.map(({ name }) => name);
      if (block) expectAtPosition(after.get(folder), block, at);
    }
    if (ranUndisturbed && isReversal && statuses[0].id === jobIds[0] && !beforeReversedJob?.isOverlapped)
      this.expectOldNeighbours(beforeReversedJob, after, 'an undone item keeps its neighbours');
    this.checkTrash(step, ranUndisturbed);

    // A move into a folder counts as reordering it too, because an item that was moved
    // out may return to a new position.
    for (const [folder, { items }] of after) {
      const knownIds = new Set(before.get(folder)?.items.map(({ id }) => id));
      const hasArrivals = actions.some(({ kind }) => kind === 'move') && items.some(({ id }) => !knownIds.has(id));
      if (reversesReordering || hasArrivals || !before.has(folder) || items.some(({ id }) => reordered.has(id)))
        this.markReordered(folder, time);
    }
  }
}
