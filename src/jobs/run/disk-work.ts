import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { systemCode } from '../../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, type ItemId, idOf, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { partName } from '../../disk/fs/names.ts';
import { HeldLocks } from '../../disk/order/held-locks.ts';
import { noteRenames, noteVersion } from '../../disk/order/order-versions.ts';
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
import { formerPlace, noteOf, placeInTrash, removeNote, type TrashNote, writeNote } from '../../disk/trash/trash.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import {
  type Copied,
  type CopyWatcher,
  copyTree,
  removeCopy,
  removeOriginals,
  syncPaths,
} from '../../disk/write/copy.ts';
import { deleteTree } from '../../disk/write/delete.ts';
import { nameTaken, renameWithoutReplacing } from '../../disk/write/rename.ts';
import { unnamedCopy } from '../../disk/write/unnamed-file.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Renames } from '../../engine/slots/render.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import type { Journal } from '../journal/journal.ts';
import type { AddStep, DiscardStep, Location, MoveStep, Recorded, StepTags } from '../journal/steps.ts';
import { onMissingDrive } from '../recovery/drives.ts';
import { JournalFailure, NoTrash, Outdated } from './errors.ts';
import { Identities } from './identities.ts';
import { stateOf } from './item-state.ts';

export interface Surroundings {
  stores: Stores;
  readMedia: MediaReader;
  /** For macOS and Windows. */
  systemTrash?: {
    put(path: string): Promise<void>;
    foldersFor(folder: string): string[];
    /** Whether the folder's drive is known to have no trash. */
    isMissingFor(folder: string): boolean;
  };
}

interface Hooks extends CopyWatcher {
  beforeFolderMoves(path: string): Promise<void>;
}

interface OrderWriteOptions {
  known?: PagesFile;
  /** Called after the edit. Gives the renames that it has written, and the content that Undo is to bring back. */
  describe(file: PagesFile): { renames: Renames; contentForUndo: Content };
}

export const locationIn = (folder: ItemRef, name: string): Location => ({
  path: pathIn(folder.path, name),
  folder: folder.id,
});

export const folderOf = ({ path, folder }: Location): ItemRef => ({ path: dirname(path), id: folder });

/** The only way in which a job changes the disk. Each change checks its items first, and is put on record. */
export class DiskWork {
  readonly journal: Journal;
  readonly identities: Identities;
  readonly stores: Stores;
  readonly locks = new HeldLocks();
  /** The group that steps now belong to. */
  group: number;
  /** Whether an order was saved, or was found to be as wanted already. */
  hasSavedOrder = false;
  /** Whether a partial copy could not be removed. */
  hasLeftPartialCopy = false;
  /** The files that were written without a step. */
  readonly unrecordedPaths: string[] = [];
  private tags: StepTags = {};
  private readonly systemTrash: Surroundings['systemTrash'];
  private readonly watcher: Hooks;
  private readonly discarded = new SystemTrashIndex();

  constructor(journal: Journal, { stores, systemTrash }: Surroundings, watcher: Hooks) {
    this.journal = journal;
    this.identities = new Identities(stores.journal, journal);
    this.stores = stores;
    this.group = journal.log.count;
    this.systemTrash = systemTrash;
    this.watcher = watcher;
  }

  /** Gives the steps that `work` makes these tags too. */
  async tagging<T>(tags: StepTags, work: () => Promise<T>): Promise<T> {
    const outer = this.tags;
    this.tags = { ...outer, ...tags };
    try {
      return await work();
    } finally {
      this.tags = outer;
    }
  }

  private get stepTags(): StepTags & { group: number } {
    return { ...this.tags, group: this.group };
  }

  private locationOf(path: string): Location {
    return { path, folder: folderIdAt(dirname(path)) ?? '' };
  }

  /** Lends out a hidden path in a folder, and removes whatever is left there. */
  private async withPart<T>({ path: folder, id }: ItemRef, use: (part: string) => Promise<T>): Promise<T> {
    const part = join(folder, partName(this.journal.header.id));
    this.journal.noteScratch(folder);
    try {
      return await use(part);
    } catch (error) {
      this.hasLeftPartialCopy = true;
      removeCopy(join(findRenamedFolder(folder, id) ?? folder, basename(part)));
      this.hasLeftPartialCopy = false;
      throw error;
    }
  }

  /** Carries a step out. One that fails is struck from the record. */
  private async performing(step: Recorded, perform: () => unknown): Promise<void> {
    try {
      await perform();
    } catch (error) {
      if (!(error instanceof JournalFailure)) this.journal.dropFrom(step.number);
      throw error;
    }
    this.journal.done(step);
  }

  private beginAdding(
    made: string,
    stats: BigIntStats,
    folder: ItemRef,
    name: string,
    source?: StepTags['source'],
  ): Recorded<AddStep> {
    const [to, id, state] = [locationIn(folder, name), idOf(made, stats), stateOf(made, stats, name)];
    return this.journal.begin<AddStep>(
      { type: 'add', to, id, isFolder: stats.isDirectory(), state },
      { source, ...this.stepTags },
    );
  }

  /**
   * Has `make` build an item out of sight, and then gives it the name that `nameIt` answers with, if any. So it appears
   * whole or not at all, and what it replaces is never gone before that.
   */
  add(
    folder: ItemRef,
    make: (part: string, watcher: CopyWatcher) => unknown,
    nameIt: () => string | undefined | Promise<string | undefined>,
    source?: string,
  ): Promise<string | undefined> {
    this.identities.checkFolder(folder);
    return this.withPart(folder, async (part) => {
      await make(part, this.watcher);
      const name = await nameIt();
      if (name === undefined) return void removeCopy(part);
      const step = this.beginAdding(part, fs.lstatSync(toBytes(part), { bigint: true }), folder, name, source);
      await this.performing(step, () => renameWithoutReplacing(part, step.to.path));
      return name;
    });
  }

  /** Has `make` create items under their final names. If it fails, it removes them again unless their drive has gone. */
  async addInPlace<T>(folder: ItemRef, names: string[], make: () => Promise<T>): Promise<T> {
    this.identities.checkFolder(folder);
    this.journal.noteUnfinished(names.map((name) => locationIn(folder, name)));
    try {
      const result = await make();
      for (const name of names) this.adopt(locationIn(folder, name));
      return result;
    } finally {
      // Otherwise recovery looks at those items when the drive is back.
      if (!onMissingDrive(this.journal.header.rootFolders)) this.journal.noteUnfinished([]);
    }
  }

  /** Puts an item that was made in place on record, if it is there. */
  adopt(location: Location, source?: StepTags['source']): void {
    const { path } = location;
    const stats = lstatOf(path);
    if (stats) this.journal.done(this.beginAdding(path, stats, folderOf(location), basename(path), source));
  }

  /** A quicker `add` for the copy of a small file. Where it does not succeed, nothing has changed, and `add` can say why. */
  addSmallCopy(from: string, stats: BigIntStats, folder: ItemRef, name: string): boolean {
    this.identities.checkFolder(folder);
    const copy = unnamedCopy(from, stats, folder.path);
    if (!copy) return false;
    try {
      this.watcher.onBytes(Number(stats.size), name);
      const step = this.beginAdding(copy.path, copy.stats, folder, name, from);
      const isNamed = copy.giveName(step.to.path);
      this.group = Math.max(this.group, this.journal.log.count);
      if (isNamed) this.journal.done(step);
      else this.journal.dropFrom(step.number);
      return isNamed;
    } finally {
      copy.close();
    }
  }

  /** For an item that is in the folder already, and is to be placed among those that arrive, as if it were `source`. */
  place(to: Location, source: string): void {
    const id = itemIdAt(to.path) ?? '';
    this.journal.done(this.journal.begin({ type: 'place', to, id }, { ...this.stepTags, source }));
  }

  /** Across devices, the original is removed only once its copy is whole and on the disk. */
  private async moveByCopy(step: Recorded<MoveStep>, stats: BigIntStats): Promise<void> {
    const [from, to] = [step.from.path, step.to.path];
    fs.accessSync(toBytes(dirname(from)), fs.constants.W_OK);
    const copied: Copied[] = [];
    await this.withPart(folderOf(step.to), async (part) => {
      await copyTree(from, part, stats, { ...this.watcher, onCopied: (entry) => copied.push(entry) });
      syncPaths(copied.filter((entry) => !entry.stats.isSymbolicLink()).map((entry) => entry.to));
      this.identities.noteRenewals(copied.map((entry) => [idOf(entry.from, entry.stats), itemIdAt(entry.to) ?? '']));
      // The other drive may keep times less exactly.
      const state = step.state && stateOf(part, fs.lstatSync(toBytes(part), { bigint: true }), basename(to));
      this.journal.amend(step, { copy: itemIdAt(part), state });
      renameWithoutReplacing(part, to);
    });
    syncPaths([dirname(to)]);
    if (!removeOriginals(copied)) this.journal.amend(step, { leavesRemains: true });
  }

  private async relocate(
    item: ItemRef,
    to: Location,
    rest: Pick<MoveStep, 'type' | 'note' | 'formerName'>,
  ): Promise<MoveStep> {
    const stats = this.identities.checkItem(item);
    this.identities.checkFolder(folderOf(to));
    // Recovery takes an item at the target for the moved one, so there must have been none.
    if (exists(to.path)) throw nameTaken(to.path);
    if (stats.isDirectory()) await this.watcher.beforeFolderMoves(item.path);
    const { type, note } = rest;
    const [from, id, isFolder] = [this.locationOf(item.path), idOf(item.path, stats), stats.isDirectory()];
    const state = type === 'restore' ? stateOf(item.path, stats, basename(to.path)) : undefined;
    const step = this.journal.begin<MoveStep>({ ...rest, from, to, id, isFolder, state }, this.stepTags);
    await this.performing(step, async () => {
      if (note && type === 'trash') writeNote(note);
      try {
        renameWithoutReplacing(from.path, to.path);
      } catch (error) {
        if (systemCode(error) !== 'EXDEV') throw error;
        await this.moveByCopy(step, stats);
      }
    }).finally(() => note && removeNote(note, type === 'trash' ? to.path : from.path));
    // On FAT under Windows, a rename changes the identity.
    if (process.platform === 'win32' && !step.copy) this.identities.noteRenewals([[id, itemIdAt(to.path) ?? id]]);
    return step;
  }

  move(item: ItemRef, to: Location): Promise<MoveStep> {
    return this.relocate(item, to, { type: 'move' });
  }

  /** Throws `NoTrash` only where the item could be deleted, and its drive is known to have no trash. */
  async trash(item: ItemRef, former?: TrashNote): Promise<void> {
    const { systemTrash } = this;
    const stats = this.identities.checkItem(item);
    const id: ItemId = idOf(item.path, stats);
    fs.accessSync(toBytes(dirname(item.path)), fs.constants.W_OK);
    if (systemTrash) {
      if (stats.isDirectory()) await this.watcher.beforeFolderMoves(item.path);
      const step = this.journal.begin({ type: 'discard', from: this.locationOf(item.path), id }, this.stepTags);
      const put = (): Promise<void> =>
        systemTrash.put(item.path).catch((error) => {
          throw systemTrash.isMissingFor(dirname(item.path)) ? new NoTrash() : error;
        });
      return this.performing(step, put);
    }
    const place = (former && formerPlace(former)) ?? placeInTrash(item.path);
    if (!place) throw new NoTrash();
    await this.relocate(item, this.locationOf(place.file), { type: 'trash', note: place.note });
  }

  /** Where the system's trash has put an item, if that can be seen. */
  findDiscarded({ id, from: { path } }: DiscardStep): string | undefined {
    return this.discarded.find(id, basename(path), this.systemTrash?.foldersFor(dirname(path)) ?? []);
  }

  async delete(item: ItemRef): Promise<void> {
    const stats = this.identities.checkItem(item);
    const from = this.locationOf(item.path);
    const step = this.journal.begin({ type: 'delete', from, id: idOf(item.path, stats) }, this.stepTags);
    const note = isTrashed(item.path) ? noteOf(item.path) : undefined;
    await this.performing(step, () => deleteTree(item.path, (name) => this.watcher.onBytes(0, name)));
    if (note) removeNote(note, item.path);
  }

  restore(item: ItemRef, to: Location, note: MoveStep['note'], formerName?: string): Promise<MoveStep> {
    return this.relocate(item, to, { type: 'restore', note, formerName });
  }

  /** `write` tells `begin` of its change before it makes it. */
  private async writing(to: Location, write: (begin: (change: PagesChange) => void) => unknown): Promise<void> {
    this.identities.checkFolder(folderOf(to));
    const old = itemIdAt(to.path);
    let step: Recorded | undefined;
    let hasBegun = false;
    try {
      await write((change) => {
        hasBegun = true;
        step = this.journal.beginWrite(to, change, this.stepTags);
      });
    } catch (error) {
      // The writer has added its own words to the error, but a failure of the journal must still stop the job.
      if (error instanceof Error && error.cause instanceof JournalFailure) throw error.cause;
      if (hasBegun) this.journal.dropFrom(step?.number ?? this.journal.log.count);
      // An edit that refuses to run has not tried to save, so the writer's words would mislead.
      throw error instanceof Error && error.cause instanceof Outdated ? error.cause : error;
    }
    if (!step) return;
    this.journal.done(step);
    const renewed = itemIdAt(to.path);
    if (old && renewed) this.identities.noteRenewals([[old, renewed]]);
  }

  /** Changes a folder's pages.yaml, and keeps both versions among its earlier orders. The caller holds the lock. */
  writeOrder(folder: ItemRef, edit: PagesEdit, { known, describe }: OrderWriteOptions): Promise<void> {
    const to = locationIn(folder, PAGES_FILE);
    const { orders } = this.stores;
    return this.writing(to, async (begin) => {
      let read: PagesFile | undefined;
      const editFile: PagesEdit = (file) => {
        read = file;
        return edit(file);
      };
      const { before, after } = await changePagesFile(folder.path, editFile, {
        known,
        hasLock: true,
        beforeWriting: (change, file) => {
          noteVersion(orders, folder.path, change.before, 'found', file.modifiedAt);
          const { contentForUndo } = describe(file);
          // Writing only other programs' renames leaves nothing to undo.
          if (!sameContent(contentForUndo, change.after)) begin({ before: contentForUndo, after: change.after });
          else this.unrecordedPaths.push(to.path);
        },
      });
      this.hasSavedOrder ||= after !== null || before !== null;
      if (read) noteRenames(orders, folder.path, describe(read).renames);
      if (before !== after) noteVersion(orders, folder.path, after, 'saved');
    });
  }

  /** Changes the content of a small file. */
  rewrite(file: Location, edit: (content: Uint8Array) => Uint8Array): Promise<void> {
    return this.writing(file, (begin) => {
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
