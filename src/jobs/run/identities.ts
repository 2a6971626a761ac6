import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { folderIdAt, type ItemId, idOf, lstatOf } from '../../disk/fs/identity.ts';
import { addToList } from '../../engine/group-by.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { type Journal, readIdChanges } from '../journal/journal.ts';
import { Outdated } from './errors.ts';

/**
 * Checks whether the item at a path is still the expected one. An item gets a new id when a job moves it to another
 * drive or rewrites it, so this class also follows the id changes that jobs have recorded.
 */
export class Identities {
  private readonly journalFolder: string;
  private readonly journal: Journal;
  private idChanges: Map<ItemId, ItemId[]> | undefined;

  constructor(journalFolder: string, journal: Journal) {
    this.journalFolder = journalFolder;
    this.journal = journal;
  }

  isSame(expected: ItemId, found: ItemId | undefined): boolean {
    if (expected === found || found === undefined) return expected === found;
    this.idChanges ??= readIdChanges(this.journalFolder);
    const knownIds = new Set([expected]);
    // The loop also visits the ids that it adds, so it follows chains of changes.
    for (const id of knownIds) for (const newId of this.idChanges.get(id) ?? []) knownIds.add(newId);
    return knownIds.has(found);
  }

  recordIdChanges(pairs: [oldId: ItemId, newId: ItemId][]): void {
    const changed = pairs.filter(([oldId, newId]) => oldId !== newId);
    if (changed.length === 0) return;
    this.journal.recordIdChanges(changed);
    if (this.idChanges) for (const [oldId, newId] of changed) addToList(this.idChanges, oldId, newId);
  }

  /** Returns the item's stats. Throws `Outdated` if the item is missing, or if another item has its path. */
  checkItem({ path, id }: ItemRef): BigIntStats {
    const stats = lstatOf(path);
    if (!stats) throw new Outdated(message('job.cause.itemMissing'));
    if (!this.isSame(id, idOf(path, stats))) throw new Outdated(message('job.cause.itemReplaced'));
    return stats;
  }

  checkFolder({ path, id }: ItemRef): void {
    const found = folderIdAt(path);
    if (found === undefined) throw new Outdated(message('job.cause.folderMissing', { name: basename(path) }));
    if (!this.isSame(id, found)) throw new Outdated(message('job.cause.folderReplaced', { name: basename(path) }));
  }
}
