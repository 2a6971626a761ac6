// Copying and moving items into a folder.

import type { BigIntStats } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { causeOf } from '../../../disk/fs/errors.ts';
import { pathIn, readNames, realPath } from '../../../disk/fs/fs.ts';
import { exists, folderIdAt, idOf, isOnDriveOf, itemIdAt, lstatOf, tryLstat } from '../../../disk/fs/identity.ts';
import { freePath, isWithin, leadsTo } from '../../../disk/fs/names.ts';
import { readOrder } from '../../../disk/order/folder-order.ts';
import { readPagesFile } from '../../../disk/order/pages-file.ts';
import { arrange, readFolder, withOwnKeys } from '../../../disk/read/folder.ts';
import { noteOf } from '../../../disk/trash/trash.ts';
import { isTrashed, originOf } from '../../../disk/trash/trashed.ts';
import { copyTree } from '../../../disk/write/copy.ts';
import { OrderDirError } from '../../../engine/errors.ts';
import { isArranged, PAGES_FILE } from '../../../engine/pages/model.ts';
import { isHiddenName } from '../../../engine/platforms.ts';
import { type Message, message, sentences } from '../../../messages/message.ts';
import type { ItemRef, JobRequest, Target } from '../../../shared/jobs.ts';
import { outermost } from '../../../shared/paths.ts';
import { manualIfShown } from '../../order/edit.ts';
import { type Claim, claimsOn } from '../../queue/claims.ts';
import { Conflicts } from '../../run/conflicts.ts';
import type { JobContext } from '../../run/context.ts';
import { locationIn } from '../../run/disk-work.ts';
import { checkRoom } from '../../run/room.ts';
import { countAndName, countSentence, type JobKind, joinOutcome, targetOf } from '../kind.ts';
import { renameInside } from '../rename/rename-inside.ts';

/** How an item comes into its folder. */
type Way = { to: 'skip' } | { to: 'merge' } | { to: 'name'; name: string; replaces?: ItemRef };

/** An item in the trash may have another name there. */
const ownPath = (path: string): string => (isTrashed(path) ? (originOf(path)?.path ?? path) : path);

class Transfer {
  private readonly context: JobContext;
  private readonly isCopy: boolean;
  readonly conflicts: Conflicts;
  /** The items that were chosen or have arrived, none of which may be replaced. */
  private readonly own: Set<string>;
  private readonly realPaths = new Map<string, string>();

  constructor(context: JobContext, isCopy: boolean, { items, resumption }: JobRequest) {
    this.context = context;
    this.isCopy = isCopy;
    this.conflicts = new Conflicts(context, resumption?.choices);
    this.own = new Set(items.map(({ path }) => path));
  }

  private realPathOf(folder: string): string {
    if (!this.realPaths.has(folder)) this.realPaths.set(folder, folderIdAt(folder) ? realPath(folder) : folder);
    return this.realPaths.get(folder) as string;
  }

  private isIn({ path }: ItemRef, folder: ItemRef): boolean {
    return this.realPathOf(dirname(path)) === this.realPathOf(folder.path);
  }

  async askAhead(items: ItemRef[], folder: ItemRef): Promise<void> {
    const foreign = items.filter((item) => !this.isIn(item, folder));
    await this.conflicts.askAhead(foreign.map(({ path }) => [path, pathIn(folder.path, basename(ownPath(path)))]));
  }

  private async wayFor(item: ItemRef, stats: BigIntStats, folder: ItemRef, name: string): Promise<Way> {
    const wanted = pathIn(folder.path, name);
    for (let existing = lstatOf(wanted); existing; existing = lstatOf(wanted)) {
      const choice = this.isIn(item, folder)
        ? 'keepBoth'
        : await this.conflicts.choiceFor([item.path, wanted], existing, this.own.has(wanted));
      if (choice === 'keepBoth')
        return { to: 'name', name: basename(freePath(folder.path, name, stats.isDirectory())) };
      if (choice === 'skip') return { to: choice };
      if (choice && isWithin(item.path, wanted))
        throw new OrderDirError(
          'invalid',
          message(choice === 'merge' ? 'job.cause.insideMergedFolder' : 'job.cause.insideReplacedFolder'),
        );
      if (choice === 'merge') return { to: choice };
      if (choice && stats.isSymbolicLink() && leadsTo(item.path, wanted))
        throw new OrderDirError('invalid', message('job.cause.linkToReplacedItem'));
      if (choice) return { to: 'name', name, replaces: { path: wanted, id: idOf(wanted, existing) } };
    }
    return { to: 'name', name };
  }

  /** Makes room as the user chose, and gives the name to take. */
  private async clear(way: Way): Promise<string | undefined> {
    if (way.to === 'merge') throw new OrderDirError('conflict', message('job.cause.folderAppeared'));
    if (way.to === 'skip') return undefined;
    const { context } = this;
    const { replaces } = way;
    return !replaces || (await context.preparing(() => context.remove(replaces))) ? way.name : undefined;
  }

  private copy(item: ItemRef, stats: BigIntStats, folder: ItemRef, name: string): Promise<string | undefined> {
    return this.context.disk.add(
      folder,
      (part, watcher) => copyTree(item.path, part, stats, watcher),
      // What has the name can change while the copy is made.
      async () => this.clear(await this.wayFor(item, stats, folder, name)),
      item.path,
    );
  }

  private async moveAs(item: ItemRef, name: string, folder: ItemRef): Promise<void> {
    const { disk, obstacles, failures } = this.context;
    const to = locationIn(folder, name);
    await this.context.preparing(() => renameInside(this.context, item.path, folder.path));
    const { leavesRemains } = await (isTrashed(item.path)
      ? disk.restore(item, to, { ...noteOf(item.path), isKept: true })
      : disk.move(item, to));
    if (!leavesRemains || obstacles.isSkipped(item.path)) return;
    const text = message('job.error.originalRemains', { name: basename(item.path) });
    failures.push({ path: item.path, message: text, isFinal: true });
  }

  private async move(item: ItemRef, way: Extract<Way, { to: 'name' }>, folder: ItemRef): Promise<string | undefined> {
    const arrive = (): Promise<void> => this.moveAs(item, way.name, folder);
    if (way.replaces) return (await this.context.replace(way.replaces, folder, arrive)) ? way.name : undefined;
    await arrive();
    return way.name;
  }

  /** The emptied folder goes to the trash with its pages.yaml, but only after its order has arrived. */
  private async merge(source: ItemRef, path: string): Promise<void> {
    const { context } = this;
    const target = { folder: { path, id: folderIdAt(path) ?? '' } };
    const sourceFolder = readOrder(context.disk.stores, await readFolder(source.path));
    const hasOrder = isArranged(sourceFolder.file.pages);
    const isItem = (name: string): boolean => name !== PAGES_FILE || !hasOrder;
    const { ids } = await arrange(sourceFolder, withOwnKeys(sourceFolder, {}));
    const names = Array.from(ids, (id) => sourceFolder.listing.names[id]).filter(isItem);
    context.disk.journal.noteMerge(
      path,
      names.map((name) => pathIn(source.path, name)),
    );
    for (const name of names) {
      const item = { path: pathIn(source.path, name), id: itemIdAt(pathIn(source.path, name)) ?? '' };
      context.progress.name = name;
      context.checkIn();
      await this.bring(item, target).catch((error) =>
        context.fail(error, message(this.isCopy ? 'job.cannot.copy' : 'job.cannot.move', { name }), item.path),
      );
    }
    if (this.isCopy ? !hasOrder : readNames(source.path).some(isItem)) return;
    const problem = await context.orders.saveNow(path);
    if (hasOrder && problem) {
      const whatFailed = message('job.cannot.mergeOrder', { name: basename(source.path) });
      const text = sentences(whatFailed, causeOf(problem.cause ?? problem));
      context.failures.push({ path: source.path, message: text, isFinal: true });
    } else if (!this.isCopy)
      await context.atomically(() => context.disk.tagging({ wasEmptied: true }, () => context.remove(source)));
  }

  /** Gives the item's name in the folder, unless it was skipped. */
  async bring(item: ItemRef, { folder, at, isAimed }: Target): Promise<string | undefined> {
    const { context, isCopy } = this;
    const stats = context.disk.identities.checkItem(item);
    if (!isCopy && this.isIn(item, folder)) {
      if (at) context.disk.place(locationIn(folder, basename(item.path)), item.path);
      return basename(item.path);
    }
    if (
      stats.isDirectory() &&
      !this.isIn(item, folder) &&
      isWithin(pathIn(folder.path, basename(item.path)), item.path)
    )
      throw new OrderDirError('invalid', message('job.cause.intoItself'));
    // Within its drive, a link moves like anything else, also where no new one may be made.
    const isRenamed = !isCopy && isOnDriveOf(folder.path, stats);
    const own = ownPath(item.path);
    const name = isRenamed ? basename(own) : await context.obstacles.admit(own, stats, folder.path);
    if (name === undefined) return undefined;

    // Most names are free, which the quick way finds out by itself.
    const mayBeFree = isCopy && !this.conflicts.isAnswered(item.path) && !this.isIn(item, folder);
    if (mayBeFree && context.disk.addSmallCopy(item.path, stats, folder, name)) {
      this.own.add(pathIn(folder.path, name));
      return name;
    }
    const way = await this.wayFor(item, stats, folder, name);
    if (way.to === 'skip') return undefined;
    if (way.to === 'merge') {
      await this.merge(item, pathIn(folder.path, name));
      if (isAimed) context.disk.place(locationIn(folder, name), item.path);
      return name;
    }
    context.progress.arriving = pathIn(folder.path, way.name);
    const given = await context.atomically(() =>
      isCopy ? this.copy(item, stats, folder, name) : this.move(item, way, folder),
    );
    if (given === undefined) return undefined;
    this.own.add(pathIn(folder.path, given));
    return given;
  }
}

function transferClaims(request: JobRequest, isCopy: boolean): Claim[] {
  const { folder, at } = targetOf(request);
  const wanted = request.items.map(({ path }) => ({ path: pathIn(folder.path, basename(path)) }));
  // A duplicate gets another name than its original's.
  const taken = wanted.filter(({ path }, nth) => !isCopy || path !== request.items[nth].path);
  const staysHere = at && request.items.every(({ path }) => dirname(path) === folder.path) && !isCopy;
  return [
    ...claimsOn(request.items, isCopy ? 'read' : 'change'),
    ...claimsOn(taken, 'change'),
    ...claimsOn([folder], staysHere ? 'order' : 'enter'),
  ];
}

/**
 * Among other items, a folder's pages.yaml stays where it would replace the target's order, or where items that stay
 * would lose theirs. The entries go along instead.
 */
async function withoutOrderFiles(items: ItemRef[], { folder, at }: Target, isCopy: boolean): Promise<ItemRef[]> {
  const paths = new Set(items.map(({ path }) => path));
  const leavesItems = (source: string): boolean =>
    !isCopy && readNames(source).some((name) => !isHiddenName(name) && !paths.has(pathIn(source, name)));
  const staying = new Set<ItemRef>();
  for (const item of items.length > 1
    ? items.filter(({ path }) => path.endsWith(sep + PAGES_FILE) && !isTrashed(path))
    : []) {
    const source = dirname(item.path);
    if (!isArranged((await readPagesFile(source)).pages)) continue;
    if (at || exists(pathIn(folder.path, PAGES_FILE)) || leavesItems(source)) staying.add(item);
  }
  return items.filter((item) => !staying.has(item));
}

async function transfer(request: JobRequest, context: JobContext, isCopy: boolean): Promise<Message | undefined> {
  const target = targetOf(request);
  const chosen = outermost(request.items);
  const items = await withoutOrderFiles(chosen, target, isCopy);
  const brought = new Set(items);
  const leftOut = request.items.filter((item) => !brought.has(item)).map(({ path }) => path);
  for (const path of leftOut) context.finished.add(path);
  context.disk.journal.noteSkipped(leftOut);
  context.disk.identities.checkFolder(target.folder);
  const work = new Transfer(context, isCopy, { ...request, items });
  await work.askAhead(items, target.folder);
  // A move within one drive needs no room.
  const isElsewhere = (path: string): boolean => tryLstat(path, true)?.dev !== tryLstat(target.folder.path, true)?.dev;
  const copiedFrom = new Set(
    [...new Set(items.map(({ path }) => dirname(path)))].filter((path) => isCopy || isElsewhere(path)),
  );
  const copied = items.map(({ path }) => path).filter((path) => copiedFrom.has(dirname(path)));
  await checkRoom(copied, target.folder.path, (path) => work.conflicts.isSkipped(path));
  await context.each(items, isCopy ? 'job.cannot.copy' : 'job.cannot.move', async (item) => {
    const name = await work.bring(item, target);
    if (name !== undefined) context.arrived.push(pathIn(target.folder.path, name));
  });
  return joinOutcome(
    countSentence(isCopy ? 'job.done.copied' : 'job.done.moved', context.arrived.length),
    countSentence('job.done.skipped', context.obstacles.skipped.size),
    items.length < chosen.length ? message('job.done.orderFileStays') : undefined,
  );
}

export const transferKind = (name: 'copy' | 'move'): JobKind<undefined> => ({
  label: ({ items }) => message(`job.title.${name}`, countAndName(items)),
  claims: (request) => transferClaims(request, name === 'copy'),
  view: manualIfShown,
  isResumable: true,
  placesItems: true,
  run: (request, context) => transfer(request, context, name === 'copy'),
});
