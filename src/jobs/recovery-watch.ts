// Looks now and then whether an interrupted job can be recovered: when its drive is back, or the disk has room again.

import { freeSpaceAt } from '../disk/drives.ts';
import { systemCode } from '../disk/errors.ts';
import { fs, toBytes } from '../disk/fs.ts';
import { logError } from '../engine/log.ts';
import type { Header } from './journal.ts';

const LOOK_EVERY_MS = 2000;
/** Enough for the last records of a journal. */
const ROOM_NEEDED_BYTES = 256 * 2 ** 10;

export class RecoveryWatch {
  private readonly store: string;
  private readonly recover: (id: string) => Promise<void>;
  /** By job. */
  private readonly timers = new Map<string, NodeJS.Timeout | undefined>();

  constructor(store: string, recover: RecoveryWatch['recover']) {
    this.store = store;
    this.recover = recover;
  }

  /** Changes when one of the job's folders comes or goes. A drive that does not answer holds nothing else up. */
  private async conditionsOf({ folders }: Header): Promise<string> {
    const states: unknown[] = [((await freeSpaceAt(this.store)) ?? Infinity) > ROOM_NEEDED_BYTES];
    for (const folder of folders)
      states.push(await fs.promises.stat(toBytes(folder)).then(({ dev, ino }) => [dev, ino], systemCode));
    return JSON.stringify(states);
  }

  add(header: Header): void {
    const { id } = header;
    const look = async (known?: string): Promise<void> => {
      const conditions = await this.conditionsOf(header);
      if (!this.timers.has(id)) return;
      if (known !== undefined && conditions !== known) return this.recover(id);
      this.timers.set(id, setTimeout(() => lookSafely(conditions), LOOK_EVERY_MS).unref());
    };
    const lookSafely = (known?: string): void =>
      void look(known).catch((error) => logError('Looking for the drive of an interrupted job', error));
    this.timers.set(id, undefined);
    lookSafely();
  }

  remove(id: string): void {
    clearTimeout(this.timers.get(id));
    this.timers.delete(id);
  }

  close(): void {
    for (const id of this.timers.keys()) this.remove(id);
  }
}
