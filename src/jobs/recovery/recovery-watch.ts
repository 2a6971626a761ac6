// Looks now and then whether an interrupted job can be recovered: when its drive is back, or the disk has room again.

import { freeSpaceAt } from '../../disk/drives/drives.ts';
import { systemCode } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { logError } from '../../engine/log.ts';
import type { Header } from '../journal/journal.ts';

const LOOK_EVERY_MS = 2000;
/** Enough for the last records of a journal. */
const ROOM_NEEDED_BYTES = 256 * 2 ** 10;

export class RecoveryWatch {
  private readonly store: string;
  private readonly recover: (id: string) => Promise<void>;
  /** By job. */
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly conditions = new Map<string, string>();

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

  /** Called before each attempt to recover, so that a change during that attempt is not missed. */
  async noteConditions(header: Header): Promise<void> {
    this.conditions.set(header.id, await this.conditionsOf(header));
  }

  add(header: Header): void {
    const { id } = header;
    const look = async (): Promise<void> => {
      const conditions = await this.conditionsOf(header);
      if (!this.timers.has(id)) return;
      if (conditions === this.conditions.get(id)) this.add(header);
      else await this.recover(id);
    };
    const lookSafely = (): void =>
      void look().catch((error) => logError('Looking for the drive of an interrupted job', error));
    this.timers.set(id, setTimeout(lookSafely, LOOK_EVERY_MS).unref());
  }

  remove(id: string): void {
    clearTimeout(this.timers.get(id));
    this.timers.delete(id);
    this.conditions.delete(id);
  }

  close(): void {
    for (const id of this.timers.keys()) this.remove(id);
  }
}
