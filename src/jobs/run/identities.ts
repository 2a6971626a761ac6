import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { folderIdAt, type ItemId, idOf, lstatOf } from '../../disk/fs/identity.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { type Journal, readRenewals } from '../journal/journal.ts';
import { Outdated } from './errors.ts';

/** Tells whether a path still leads to the item that was meant, even after jobs have copied it to another device. */
export class Identities {
  private readonly store: string;
  private readonly journal: Journal;
  private renewals: Map<ItemId, ItemId[]> | undefined;

  constructor(store: string, journal: Journal) {
    this.store = store;
    this.journal = journal;
  }

  isSame(meant: ItemId, found: ItemId | undefined): boolean {
    if (meant === found || found === undefined) return meant === found;
    this.renewals ??= readRenewals(this.store);
    const since = new Set([meant]);
    for (const id of since) for (const renewed of this.renewals.get(id) ?? []) since.add(renewed);
    return since.has(found);
  }

  noteRenewals(pairs: [old: ItemId, renewed: ItemId][]): void {
    const changed = pairs.filter(([old, renewed]) => old !== renewed);
    if (changed.length === 0) return;
    this.journal.noteRenewals(changed);
    for (const [old, renewed] of changed)
      if (!this.renewals?.get(old)?.push(renewed)) this.renewals?.set(old, [renewed]);
  }

  /** Throws unless it is that item. */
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
