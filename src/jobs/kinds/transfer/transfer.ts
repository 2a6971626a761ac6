// The jobs that copy or move items into a folder.

import type { BigIntStats } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { causeOf } from '../../../disk/fs/errors.ts';
import { pathIn, readNames, realPath } from '../../../disk/fs/fs.ts';
import {
  exists,
  folderIdAt,
  idOf,
  isOnDriveOf,
  itemIdAt,
  lstatOf,
  MISSING_ID,
  tryLstat,
} from '../../../disk/fs/identity.ts';
import { freePath, isWithin, linkLeadsTo } from '../../../disk/fs/names.ts';
import { readOrder } from '../../../disk/order/folder-order.ts';
import { readPagesFile } from '../../../disk/order/pages-file.ts';
import { readFolder, sortFolder, withDefaultKeys } from '../../../disk/read/folder.ts';
import { trashInfoOf } from '../../../disk/trash/trash.ts';
import { isTrashed, originOf } from '../../../disk/trash/trashed.ts';
import { copyTree } from '../../../disk/write/copy.ts';
import { OrderDirError } from '../../../engine/errors.ts';
import { isArranged, PAGES_FILE } from '../../../engine/pages/model.ts';
import { isHiddenName } from '../../../engine/platforms.ts';
import { type Message, message, sentences } from '../../../messages/message.ts';
import type { ItemRef, JobRequest, JobTarget } from '../../../shared/jobs.ts';
import { withoutNestedItems } from '../../../shared/paths.ts';
import { manualSpecIfShownOrderSaved } from '../../order/edit.ts';
import { type Claim, claimsOn } from '../../queue/claims.ts';
import { Conflicts } from '../../run/conflicts.ts';
import type { JobContext } from '../../run/context.ts';
import { stepPathIn } from '../../run/disk-work.ts';
import { checkRoom } from '../../run/free-space.ts';
import { countAndName, countSentence, type JobKind, joinOutcome, targetOf } from '../kind.ts';
import { renameInside } from '../rename/rename-inside.ts';

/**
 * What happens to one item: it is skipped, merged with an existing folder, or put into the target folder under `name`.
 */
type TransferPlan = { type: 'skip' } | { type: 'merge' } | { type: 'name'; name: string; replaces?: ItemRef };

/**
 * For an item in the trash, the path that it had before, because the trash may have changed its name. Otherwise `path`.
 */
const pathBeforeTrash = (path: string): string => (isTrashed(path) ? (originOf(path)?.path ?? path) : path);

class Transfer {
  private readonly context: JobContext;
  private readonly isCopy: boolean;
  readonly conflicts: Conflicts;
  /**
   * The paths of the items being copied or moved, and of the items that this job has added. It never replaces these.
   */
  private readonly protectedPaths: Set<string>;
  private readonly realPaths = new Map<string, string>();

  constructor(context: JobContext, isCopy: boolean, { items, resumption }: JobRequest) {
    this.context = context;
    this.isCopy = isCopy;
    this.conflicts = new Conflicts(context, resumption?.choices);
    this.protectedPaths = new Set(items.map(({ path }) => path));
  }

  private realPathOf(folder: string): string {
    if (!this.realPaths.has(folder)) this.realPaths.set(folder, folderIdAt(folder) ? realPath(folder) : folder);
    return this.realPaths.get(folder) as string;
  }

  private isIn({ path }: ItemRef, folder: ItemRef): boolean {
    return this.realPathOf(dirname(path)) === this.realPathOf(folder.path);
  }

  async askInAdvance(items: ItemRef[], folder: ItemRef): Promise<void> {
    const fromOtherFolders = items.filter((item) => !this.isIn(item, folder));
    await this.conflicts.askInAdvance(
      fromOtherFolders.map(({ path }) => [path, pathIn(folder.path, basename(pathBeforeTrash(path)))]),
    );
  }

  /**
   * Decides what happens to an item, and asks the user if `name` is taken. It checks the name again after each
   * question.
   */
  private async planFor(item: ItemRef, stats: BigIntStats, folder: ItemRef, name: string): Promise<TransferPlan> {
    const targetPath = pathIn(folder.path, name);
    for (let existing = lstatOf(targetPath); existing; existing = lstatOf(targetPath)) {
      const choice = this.isIn(item, folder)
        ? 'keepBoth'
        : await this.conflicts.choiceFor([item.path, targetPath], existing, this.protectedPaths.has(targetPath));
      if (choice === 'keepBoth')
        return { type: 'name', name: basename(freePath(folder.path, name, stats.isDirectory())) };
      if (choice === 'skip') return { type: choice };
      if (choice && isWithin(item.path, targetPath))
        throw new OrderDirError(
          'invalid',
          message(choice === 'merge' ? 'job.cause.insideMergedFolder' : 'job.cause.insideReplacedFolder'),
        );
      if (choice === 'merge') return { type: choice };
      if (choice && stats.isSymbolicLink() && linkLeadsTo(item.path, targetPath))
        throw new OrderDirError('invalid', message('job.cause.linkToReplacedItem'));
      if (choice) return { type: 'name', name, replaces: { path: targetPath, id: idOf(targetPath, existing) } };
    }
    return { type: 'name', name };
  }

  /**
   * Removes the existing item if the user chose Replace. Returns the name for the new item, or undefined to skip it.
   */
  private async makeRoomFor(plan: TransferPlan): Promise<string | undefined> {
    if (plan.type === 'merge') throw new OrderDirError('conflict', message('job.cause.folderAppeared'));
    if (plan.type === 'skip') return undefined;
    const { context } = this;
    const { replaces } = plan;
    return !replaces || (await context.asPreparation(() => context.remove(replaces))) ? plan.name : undefined;
  }

  private copy(item: ItemRef, stats: BigIntStats, folder: ItemRef, name: string): Promise<string | undefined> {
    return this.context.disk.add(
      folder,
      (temporaryPath, watcher) => copyTree(item.path, temporaryPath, stats, watcher),
      // The name is checked again, because the target folder can change while the copy is being made.
      async () => this.makeRoomFor(await this.planFor(item, stats, folder, name)),
      item.path,
    );
  }

  private async moveAs(item: ItemRef, name: string, folder: ItemRef): Promise<void> {
    const { disk, driveLimits, failures } = this.context;
    const to = stepPathIn(folder, name);
    await this.context.asPreparation(() => renameInside(this.context, item.path, folder.path));
    const { leavesRemains } = await (isTrashed(item.path)
      ? disk.restore(item, to, { ...trashInfoOf(item.path), isKept: true })
      : disk.move(item, to));
    if (!leavesRemains || driveLimits.isSkipped(item.path)) return;
    const text = message('job.error.originalRemains', { name: basename(item.path) });
    failures.push({ path: item.path, message: text, cannotRetry: true });
  }

  private async move(
    item: ItemRef,
    plan: Extract<TransferPlan, { type: 'name' }>,
    folder: ItemRef,
  ): Promise<string | undefined> {
    const moveItem = (): Promise<void> => this.moveAs(item, plan.name, folder);
    if (plan.replaces) return (await this.context.replace(plan.replaces, folder, moveItem)) ? plan.name : undefined;
    await moveItem();
    return plan.name;
  }

  /**
   * Copies or moves the items of the folder `source` into the existing folder at `path`. After a move, the emptied
   * `source` goes to the trash with its pages.yaml, but only if its order has been saved in the folder at `path`.
   */
  private async merge(source: ItemRef, path: string): Promise<void> {
    const { context } = this;
    const target = { folder: { path, id: folderIdAt(path) ?? MISSING_ID } };
    const sourceFolder = readOrder(context.disk.stores, await readFolder(source.path));
    const hasOrder = isArranged(sourceFolder.file.pages);
    const isItem = (name: string): boolean => name !== PAGES_FILE || !hasOrder;
    const { ids } = await sortFolder(sourceFolder, withDefaultKeys(sourceFolder, {}));
    const names = Array.from(ids, (id) => sourceFolder.listing.names[id]).filter(isItem);
    context.disk.journal.recordMerge(
      path,
      names.map((name) => pathIn(source.path, name)),
    );
    for (const name of names) {
      const item = { path: pathIn(source.path, name), id: itemIdAt(pathIn(source.path, name)) ?? MISSING_ID };
      context.progress.name = name;
      context.throwIfCancelled();
      context.reportProgress();
      await this.transferItem(item, target).catch((error) =>
        context.fail(error, message(this.isCopy ? 'job.cannot.copy' : 'job.cannot.move', { name }), item.path),
      );
    }
    if (this.isCopy ? !hasOrder : readNames(source.path).some(isItem)) return;
    const problem = await context.orders.saveNow(path);
    if (hasOrder && problem) {
      const whatFailed = message('job.cannot.mergeOrder', { name: basename(source.path) });
      const text = sentences(whatFailed, causeOf(problem.cause ?? problem));
      context.failures.push({ path: source.path, message: text, cannotRetry: true });
    } else if (!this.isCopy)
      await context.atomically(() => context.disk.withTags({ wasEmptied: true }, () => context.remove(source)));
  }

  /** Copies or moves one item. Returns the item's name in the target folder, or undefined if it was skipped. */
  async transferItem(item: ItemRef, { folder, at, isAimed }: JobTarget): Promise<string | undefined> {
    const { context, isCopy } = this;
    const stats = context.disk.identities.checkItem(item);
    if (!isCopy && this.isIn(item, folder)) {
      if (at) context.disk.recordPosition(stepPathIn(folder, basename(item.path)), item.path);
      return basename(item.path);
    }
    if (
      stats.isDirectory() &&
      !this.isIn(item, folder) &&
      isWithin(pathIn(folder.path, basename(item.path)), item.path)
    )
      throw new OrderDirError('invalid', message('job.cause.intoItself'));
    // A move within one drive needs no check of which names and links the drive allows. Even a link can be moved on a
    // drive that allows no new links.
    const isRenamed = !isCopy && isOnDriveOf(folder.path, stats);
    const originalPath = pathBeforeTrash(item.path);
    const name = isRenamed
      ? basename(originalPath)
      : await context.driveLimits.resolveName(originalPath, stats, folder.path);
    if (name === undefined) return undefined;

    // The fast copy is tried first, because most names are free. It changes nothing if the name is taken.
    const mayBeFree = isCopy && !this.conflicts.isAnswered(item.path) && !this.isIn(item, folder);
    if (mayBeFree && context.disk.addSmallCopy(item.path, stats, folder, name)) {
      this.protectedPaths.add(pathIn(folder.path, name));
      return name;
    }
    const plan = await this.planFor(item, stats, folder, name);
    if (plan.type === 'skip') return undefined;
    if (plan.type === 'merge') {
      await this.merge(item, pathIn(folder.path, name));
      if (isAimed) context.disk.recordPosition(stepPathIn(folder, name), item.path);
      return name;
    }
    context.progress.arriving = pathIn(folder.path, plan.name);
    const finalName = await context.atomically(() =>
      isCopy ? this.copy(item, stats, folder, name) : this.move(item, plan, folder),
    );
    if (finalName === undefined) return undefined;
    this.protectedPaths.add(pathIn(folder.path, finalName));
    return finalName;
  }
}

function transferClaims(request: JobRequest, isCopy: boolean): Claim[] {
  const { folder, at } = targetOf(request);
  const targets = request.items.map(({ path }) => ({ path: pathIn(folder.path, basename(path)) }));
  // A copy within the same folder gets a new name, so it does not change the path of its original.
  const taken = targets.filter(({ path }, index) => !isCopy || path !== request.items[index].path);
  const isOnlyReordering = at && request.items.every(({ path }) => dirname(path) === folder.path) && !isCopy;
  return [
    ...claimsOn(request.items, isCopy ? 'read' : 'change'),
    ...claimsOn(taken, 'change'),
    ...claimsOn([folder], isOnlyReordering ? 'order' : 'enter'),
  ];
}

/**
 * Removes a pages.yaml from `items` if it was selected together with other items and should stay where it is. It stays
 * if the destination has its own pages.yaml, if the user chose an insert position, or if a move leaves items behind
 * that need it. The other items still take their order with them.
 */
async function withoutOrderFiles(items: ItemRef[], { folder, at }: JobTarget, isCopy: boolean): Promise<ItemRef[]> {
  const paths = new Set(items.map(({ path }) => path));
  const leavesItems = (source: string): boolean =>
    !isCopy && readNames(source).some((name) => !isHiddenName(name) && !paths.has(pathIn(source, name)));
  const staying = new Set<ItemRef>();
  const isOrderFile = ({ path }: ItemRef): boolean => path.endsWith(sep + PAGES_FILE) && !isTrashed(path);
  for (const item of items.length > 1 ? items.filter(isOrderFile) : []) {
    const source = dirname(item.path);
    if (!isArranged((await readPagesFile(source)).pages)) continue;
    if (at || exists(pathIn(folder.path, PAGES_FILE)) || leavesItems(source)) staying.add(item);
  }
  return items.filter((item) => !staying.has(item));
}

async function transfer(request: JobRequest, context: JobContext, isCopy: boolean): Promise<Message | undefined> {
  const target = targetOf(request);
  const chosen = withoutNestedItems(request.items);
  const items = await withoutOrderFiles(chosen, target, isCopy);
  const included = new Set(items);
  const leftOut = request.items.filter((item) => !included.has(item)).map(({ path }) => path);
  for (const path of leftOut) context.finished.add(path);
  context.disk.journal.recordSkipped(leftOut);
  context.disk.identities.checkFolder(target.folder);
  const work = new Transfer(context, isCopy, { ...request, items });
  await work.askInAdvance(items, target.folder);
  // Only copies and moves to another drive need free space.
  const isOnOtherDrive = (path: string): boolean =>
    tryLstat(path, true)?.dev !== tryLstat(target.folder.path, true)?.dev;
  const copiedFrom = new Set(
    [...new Set(items.map(({ path }) => dirname(path)))].filter((path) => isCopy || isOnOtherDrive(path)),
  );
  const copied = items.map(({ path }) => path).filter((path) => copiedFrom.has(dirname(path)));
  await checkRoom(copied, target.folder.path, (path) => work.conflicts.isSkipped(path));
  let completeCount = 0;
  await context.each(items, isCopy ? 'job.cannot.copy' : 'job.cannot.move', async (item) => {
    const earlierFailures = context.failures.length;
    const name = await work.transferItem(item, target);
    if (name === undefined) return;
    context.arrived.push(pathIn(target.folder.path, name));
    // A merged folder is not complete if an item inside it has failed and can be retried.
    if (context.failures.slice(earlierFailures).every(({ cannotRetry }) => cannotRetry)) completeCount++;
  });
  return joinOutcome(
    countSentence(isCopy ? 'job.done.copied' : 'job.done.moved', completeCount),
    countSentence('job.done.skipped', context.driveLimits.skipped.size),
    items.length < chosen.length ? message('job.done.orderFileStays') : undefined,
  );
}

export const transferKind = (name: 'copy' | 'move'): JobKind<undefined> => ({
  label: ({ items }) => message(`job.title.${name}`, countAndName(items)),
  claims: (request) => transferClaims(request, name === 'copy'),
  view: manualSpecIfShownOrderSaved,
  isResumable: true,
  insertsIntoOrder: true,
  run: (request, context) => transfer(request, context, name === 'copy'),
});
