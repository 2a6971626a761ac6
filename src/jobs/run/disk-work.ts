import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { systemCode } from '../../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, type ItemId, idOf, itemIdAt, lstatOf, MISSING_ID } from '../../disk/fs/identity.ts';
import { partialCopyName } from '../../disk/fs/names.ts';
import { HeldLocks } from '../../disk/order/held-locks.ts';
import { storeRenames, storeVersion } from '../../disk/order/order-versions.ts';
import {
  type Content,
  changePagesFile,
  type PagesChange,
  type PagesEdit,
  type PagesFile,
  readContent,
  sameContent,
} from '../../disk/order/pages-file.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { SystemTrashIndex } from '../../disk/trash/system-trash.ts';
import {
  destinationInFormerTrash,
  newTrashDestination,
  removeTrashInfo,
  type TrashInfo,
  trashInfoOf,
  writeTrashInfo,
} from '../../disk/trash/trash.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import {
  type CopiedItem,
  type CopyHooks,
  copyTree,
  removeCopy,
  removeOriginals,
  syncPaths,
} from '../../disk/write/copy.ts';
import { deleteTree } from '../../disk/write/delete.ts';
import { nameExistsError, renameWithoutReplacing } from '../../disk/write/rename.ts';
import { unnamedCopy } from '../../disk/write/unnamed-file.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { OldNamesByNew } from '../../engine/slots/render.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import type { Journal } from '../journal/journal.ts';
import type { AddStep, DiscardStep, MoveStep, RecordedStep, StepPath, StepTags } from '../journal/steps.ts';
import { findRootOnMissingDrive } from '../recovery/drives.ts';
import { JournalFailure, NoTrash, Outdated } from './errors.ts';
import { Identities } from './identities.ts';
import { stateOf } from './item-state.ts';

/** What a job needs from the process that runs it. */
export interface JobEnvironment {
  stores: Stores;
  readMedia: MediaReader;
  /**
   * The operating system's trash, on macOS and Windows. Absent on Linux, where the app moves items to the trash itself.
   */
  systemTrash?: {
    put(path: string): Promise<void>;
    /** The trash folders that items from `folder` can end up in. */
    foldersFor(folder: string): string[];
    /** Whether the folder's drive is known to have no trash. */
    isMissingFor(folder: string): boolean;
  };
}

interface Hooks extends CopyHooks {
  beforeFolderMoves(path: string): Promise<void>;
}

interface OrderWriteOptions {
  known?: PagesFile;
  /** Called after the edit. Returns the renames that the edit has written, and the content that Undo must restore. */
  describe(file: PagesFile): { renames: OldNamesByNew; contentForUndo: Content };
}

export const stepPathIn = (folder: ItemRef, name: string): StepPath => ({
  path: pathIn(folder.path, name),
  folder: folder.id,
});

export const folderOf = ({ path, folder }: StepPath): ItemRef => ({ path: dirname(path), id: folder });

/**
 * Makes all of a job's changes on the disk. Each method checks that its items are still the expected ones, records a
 * step in the journal, and then makes the change.
 */
export class DiskWork {
  readonly journal: Journal;
  readonly identities: Identities;
  readonly stores: Stores;
  readonly locks = new HeldLocks();
  /** The folders in which the app remembers this job's renames, even if pages.yaml could not be written. */
  readonly foldersWithSavedSlots = new Set<string>();
  /**
   * Each change that is recorded in the journal gets this number. Undo reverses changes with the same number together.
   */
  group: number;
  /** Whether the job has saved an order, or found that pages.yaml already held the wanted order. */
  hasSavedOrder = false;
  /** Whether an incomplete copy is still on the disk because removing it failed. */
  hasLeftPartialCopy = false;
  /** The files that were written without an entry in the job's journal, because there is nothing to undo in them. */
  readonly unrecordedPaths: string[] = [];
  private tags: StepTags = {};
  private readonly systemTrash: JobEnvironment['systemTrash'];
  private readonly hooks: Hooks;
  private readonly systemTrashIndex = new SystemTrashIndex();

  constructor(journal: Journal, { stores, systemTrash }: JobEnvironment, hooks: Hooks) {
    this.journal = journal;
    this.identities = new Identities(stores.journal, journal);
    this.stores = stores;
    this.group = journal.state.nextStepNumber;
    this.systemTrash = systemTrash;
    this.hooks = hooks;
  }

  /** Adds `tags`, extra facts for undo and recovery, to every change that the journal records while `work` runs. */
  async withTags<T>(tags: StepTags, work: () => Promise<T>): Promise<T> {
    const outerTags = this.tags;
    this.tags = { ...outerTags, ...tags };
    try {
      return await work();
    } finally {
      this.tags = outerTags;
    }
  }

  private get stepTags(): StepTags & { group: number } {
    return { ...this.tags, group: this.group };
  }

  private stepPathOf(path: string): StepPath {
    return { path, folder: folderIdAt(dirname(path)) ?? MISSING_ID };
  }

  /** Calls `use` with a hidden temporary path in a folder. If `use` fails, whatever is at that path is removed. */
  private async withTemporaryPath<T>(
    { path: folder, id }: ItemRef,
    use: (temporaryPath: string) => Promise<T>,
  ): Promise<T> {
    const temporaryPath = join(folder, partialCopyName(this.journal.header.id));
    this.journal.recordScratchFolder(folder);
    try {
      return await use(temporaryPath);
    } catch (error) {
      // The flag stays set if `removeCopy` throws.
      this.hasLeftPartialCopy = true;
      removeCopy(join(findRenamedFolder(folder, id) ?? folder, basename(temporaryPath)));
      this.hasLeftPartialCopy = false;
      throw error;
    }
  }

  /** Runs `perform` and marks the step as done. If `perform` fails, the step is removed from the journal. */
  private async performStep(step: RecordedStep, perform: () => unknown): Promise<void> {
    try {
      await perform();
    } catch (error) {
      if (!(error instanceof JournalFailure)) this.journal.dropFrom(step.number);
      throw error;
    }
    this.journal.done(step);
  }

  private beginAdding(
    builtPath: string,
    stats: BigIntStats,
    folder: ItemRef,
    name: string,
    source?: StepTags['source'],
  ): RecordedStep<AddStep> {
    const to = stepPathIn(folder, name);
    const id = idOf(builtPath, stats);
    const state = stateOf(builtPath, stats, name);
    return this.journal.begin<AddStep>(
      { type: 'add', to, id, isFolder: stats.isDirectory(), state },
      { source, ...this.stepTags },
    );
  }

  /**
   * Adds an item to a folder. `make` builds the item under a hidden name, and `chooseName` then gives its real name, or
   * undefined to discard it. So the item appears complete or not at all, and `chooseName` can remove an item that is to
   * be replaced only when the new item is ready.
   */
  add(
    folder: ItemRef,
    make: (temporaryPath: string, watcher: CopyHooks) => unknown,
    chooseName: () => string | undefined | Promise<string | undefined>,
    source?: string,
  ): Promise<string | undefined> {
    this.identities.checkFolder(folder);
    return this.withTemporaryPath(folder, async (temporaryPath) => {
      await make(temporaryPath, this.hooks);
      const name = await chooseName();
      if (name === undefined) {
        removeCopy(temporaryPath);
        return undefined;
      }
      const step = this.beginAdding(
        temporaryPath,
        fs.lstatSync(toBytes(temporaryPath), { bigint: true }),
        folder,
        name,
        source,
      );
      await this.performStep(step, () => renameWithoutReplacing(temporaryPath, step.to.path));
      return name;
    });
  }

  /** Adds items that `make` creates directly under their final `names`. If `make` fails, it must remove them itself. */
  async addInPlace<T>(folder: ItemRef, names: string[], make: () => Promise<T>): Promise<T> {
    this.identities.checkFolder(folder);
    this.journal.recordUnfinished(names.map((name) => stepPathIn(folder, name)));
    try {
      const result = await make();
      for (const name of names) this.recordCreatedItem(stepPathIn(folder, name));
      return result;
    } finally {
      // If the drive was disconnected, the names stay in the journal, so that recovery checks them once it is back.
      if (!findRootOnMissingDrive(this.journal.header.rootFolders)) this.journal.recordUnfinished([]);
    }
  }

  /** Records an item that was created directly under its final name. Does nothing if the item does not exist. */
  recordCreatedItem(location: StepPath, source?: StepTags['source']): void {
    const { path } = location;
    const stats = lstatOf(path);
    if (stats) this.journal.done(this.beginAdding(path, stats, folderOf(location), basename(path), source));
  }

  /**
   * A faster `add` for copying a small file. If it returns false, nothing has changed, and the caller must use `add`.
   */
  addSmallCopy(from: string, stats: BigIntStats, folder: ItemRef, name: string): boolean {
    this.identities.checkFolder(folder);
    const copy = unnamedCopy(from, stats, folder.path);
    if (!copy) return false;
    try {
      this.hooks.onBytes(Number(stats.size), name);
      const step = this.beginAdding(copy.path, copy.stats, folder, name, from);
      const isNamed = copy.giveName(step.to.path);
      this.group = Math.max(this.group, this.journal.state.nextStepNumber);
      if (isNamed) this.journal.done(step);
      else this.journal.dropFrom(step.number);
      return isNamed;
    } finally {
      copy.close();
    }
  }

  /**
   * Records in the journal that the item at `to`, which is already in the folder, moves in the order. It gets the
   * position that the item at `source` would get if it were pasted there.
   */
  recordPosition(to: StepPath, source: string): void {
    const id = itemIdAt(to.path) ?? MISSING_ID;
    this.journal.done(this.journal.begin({ type: 'place', to, id }, { ...this.stepTags, source }));
  }

  /**
   * Moves an item to another drive. The original is removed only after the copy is complete and flushed to the disk.
   */
  private async moveByCopy(step: RecordedStep<MoveStep>, stats: BigIntStats): Promise<void> {
    const from = step.from.path;
    const to = step.to.path;
    fs.accessSync(toBytes(dirname(from)), fs.constants.W_OK);
    const copied: CopiedItem[] = [];
    await this.withTemporaryPath(folderOf(step.to), async (temporaryPath) => {
      await copyTree(from, temporaryPath, stats, { ...this.hooks, onCopied: (entry) => copied.push(entry) });
      syncPaths(copied.filter((entry) => !entry.stats.isSymbolicLink()).map((entry) => entry.to));
      this.identities.recordIdChanges(
        copied.map((entry) => [idOf(entry.from, entry.stats), itemIdAt(entry.to) ?? MISSING_ID]),
      );
      // Undo detects edits by the fingerprint `state`. Read it again from the copy, because the other drive may
      // store times less precisely.
      const state =
        step.state && stateOf(temporaryPath, fs.lstatSync(toBytes(temporaryPath), { bigint: true }), basename(to));
      this.journal.amend(step, { copy: itemIdAt(temporaryPath), state });
      renameWithoutReplacing(temporaryPath, to);
    });
    syncPaths([dirname(to)]);
    if (!removeOriginals(copied)) this.journal.amend(step, { leavesRemains: true });
  }

  private async relocate(
    item: ItemRef,
    to: StepPath,
    details: Pick<MoveStep, 'type' | 'note' | 'formerName'>,
  ): Promise<MoveStep> {
    const stats = this.identities.checkItem(item);
    this.identities.checkFolder(folderOf(to));
    // The new path must be free, because crash recovery assumes that any item at that path was put there by this move.
    if (exists(to.path)) throw nameExistsError(to.path);
    if (stats.isDirectory()) await this.hooks.beforeFolderMoves(item.path);
    const { type, note } = details;
    const from = this.stepPathOf(item.path);
    const id = idOf(item.path, stats);
    const isFolder = stats.isDirectory();
    const state = type === 'restore' ? stateOf(item.path, stats, basename(to.path)) : undefined;
    const step = this.journal.begin<MoveStep>({ ...details, from, to, id, isFolder, state }, this.stepTags);
    await this.performStep(step, async () => {
      if (note && type === 'trash') writeTrashInfo(note);
      try {
        renameWithoutReplacing(from.path, to.path);
      } catch (error) {
        if (systemCode(error) !== 'EXDEV') throw error;
        await this.moveByCopy(step, stats);
      }
    }).finally(() => note && removeTrashInfo(note, type === 'trash' ? to.path : from.path));
    // On Windows, renaming an item on a FAT drive changes the item's id.
    if (process.platform === 'win32' && !step.copy) this.identities.recordIdChanges([[id, itemIdAt(to.path) ?? id]]);
    return step;
  }

  move(item: ItemRef, to: StepPath): Promise<MoveStep> {
    return this.relocate(item, to, { type: 'move' });
  }

  /**
   * Moves an item to the trash. Throws `NoTrash` only if the item's folder is writable and its drive is known to have
   * no trash. `earlierInfo` is given for an item that returns to the trash, so that it keeps its original path there.
   */
  async trash(item: ItemRef, earlierInfo?: TrashInfo): Promise<void> {
    const { systemTrash } = this;
    const stats = this.identities.checkItem(item);
    const id: ItemId = idOf(item.path, stats);
    fs.accessSync(toBytes(dirname(item.path)), fs.constants.W_OK);
    if (systemTrash) {
      if (stats.isDirectory()) await this.hooks.beforeFolderMoves(item.path);
      const step = this.journal.begin({ type: 'discard', from: this.stepPathOf(item.path), id }, this.stepTags);
      const put = (): Promise<void> =>
        systemTrash.put(item.path).catch((error) => {
          throw systemTrash.isMissingFor(dirname(item.path)) ? new NoTrash() : error;
        });
      return this.performStep(step, put);
    }
    const trashEntry = (earlierInfo && destinationInFormerTrash(earlierInfo)) ?? newTrashDestination(item.path);
    if (!trashEntry) throw new NoTrash();
    await this.relocate(item, this.stepPathOf(trashEntry.file), { type: 'trash', note: trashEntry.info });
  }

  /** The path of an item in the trash of macOS or Windows. Undefined if the item cannot be found there. */
  findDiscarded({ id, from: { path } }: DiscardStep): string | undefined {
    return this.systemTrashIndex.find(id, basename(path), this.systemTrash?.foldersFor(dirname(path)) ?? []);
  }

  async delete(item: ItemRef): Promise<void> {
    const stats = this.identities.checkItem(item);
    const from = this.stepPathOf(item.path);
    const step = this.journal.begin({ type: 'delete', from, id: idOf(item.path, stats) }, this.stepTags);
    const note = isTrashed(item.path) ? trashInfoOf(item.path) : undefined;
    await this.performStep(step, () => deleteTree(item.path, (name) => this.hooks.onBytes(0, name)));
    if (note) removeTrashInfo(note, item.path);
  }

  restore(item: ItemRef, to: StepPath, note: MoveStep['note'], formerName?: string): Promise<MoveStep> {
    return this.relocate(item, to, { type: 'restore', note, formerName });
  }

  /**
   * Records the write of a file as a step. `write` must call `begin` with the old and new content before it changes the
   * file.
   */
  private async recordWrite(to: StepPath, write: (begin: (change: PagesChange) => void) => unknown): Promise<void> {
    this.identities.checkFolder(folderOf(to));
    const oldId = itemIdAt(to.path);
    let step: RecordedStep | undefined;
    let hasBegun = false;
    try {
      await write((change) => {
        hasBegun = true;
        step = this.journal.beginWrite(to, change, this.stepTags);
      });
    } catch (error) {
      // `write` wraps errors in its own message. A journal failure is unwrapped, because it must stop the whole job.
      if (error instanceof Error && error.cause instanceof JournalFailure) throw error.cause;
      if (hasBegun) this.journal.dropFrom(step?.number ?? this.journal.state.nextStepNumber);
      // An `Outdated` error is unwrapped too. No save was attempted, so "The order was not saved" would be misleading.
      throw error instanceof Error && error.cause instanceof Outdated ? error.cause : error;
    }
    if (!step) return;
    this.journal.done(step);
    const newId = itemIdAt(to.path);
    if (oldId && newId) this.identities.recordIdChanges([[oldId, newId]]);
  }

  /**
   * Changes a folder's pages.yaml, and keeps its old and new content as backups, which the user sees under "Earlier
   * orders". The caller must hold the folder's lock.
   */
  writeOrder(folder: ItemRef, edit: PagesEdit, { known, describe }: OrderWriteOptions): Promise<void> {
    const to = stepPathIn(folder, PAGES_FILE);
    const { orders } = this.stores;
    return this.recordWrite(to, async (begin) => {
      let read: PagesFile | undefined;
      const editFile: PagesEdit = (file) => {
        read = file;
        return edit(file);
      };
      const { before, after } = await changePagesFile(folder.path, editFile, {
        known,
        hasLock: true,
        beforeWriting: (change, file) => {
          storeVersion(orders, folder.path, change.before, 'found', file.modifiedAt);
          const { contentForUndo } = describe(file);
          // If the write only updates the names of items that other programs renamed, there is nothing to undo. So the
          // journal does not record it.
          if (!sameContent(contentForUndo, change.after)) begin({ before: contentForUndo, after: change.after });
          else this.unrecordedPaths.push(to.path);
        },
      });
      this.hasSavedOrder ||= after !== null || before !== null;
      if (read) storeRenames(orders, folder.path, describe(read).renames);
      if (before !== after) storeVersion(orders, folder.path, after, 'saved');
    });
  }

  /** Changes the content of a small file. */
  rewrite(file: StepPath, edit: (content: Uint8Array) => Uint8Array): Promise<void> {
    return this.recordWrite(file, (begin) => {
      const before = readContent(file.path);
      const after = before && edit(before);
      if (!after || sameContent(before, after)) return;
      begin({ before, after });
      if (!sameContent(readContent(file.path), before))
        throw new OrderDirError('conflict', message('job.cause.beingChanged'));
      writeAtomically(file.path, after);
    });
  }
}
