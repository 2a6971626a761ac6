// Checks regularly whether an interrupted job can be recovered now: its drive may be back, or the disk may have space.

import { freeSpaceAt } from '../../disk/drives/drives.ts';
import { systemCode } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { logError } from '../../engine/log.ts';
import type { JobHeader } from '../journal/journal.ts';

const POLL_INTERVAL_MS = 2000;
/** The free space that a recovery needs to finish the job's journal. */
const MIN_FREE_BYTES = 256 * 2 ** 10;

export class RecoveryWatch {
  private readonly journalFolder: string;
  private readonly recover: (id: string) => Promise<void>;
  /** The key of both maps is the job's id. */
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly conditions = new Map<string, string>();

  constructor(journalFolder: string, recover: RecoveryWatch['recover']) {
    this.journalFolder = journalFolder;
    this.recover = recover;
  }

  /**
   * A text that changes when one of the job's folders appears or disappears, or when the journal's disk gets enough
   * free space. The calls are asynchronous, so that a drive that does not respond cannot block the app.
   */
  private async conditionsOf({ folders }: JobHeader): Promise<string> {
    const states: unknown[] = [((await freeSpaceAt(this.journalFolder)) ?? Infinity) > MIN_FREE_BYTES];
    for (const folder of folders)
      states.push(await fs.promises.stat(toBytes(folder)).then(({ dev, ino }) => [dev, ino], systemCode));
    return JSON.stringify(states);
  }

  /** Called before each attempt to recover, so that a change during that attempt is not missed. */
  async rememberConditions(header: JobHeader): Promise<void> {
    this.conditions.set(header.id, await this.conditionsOf(header));
  }

  add(header: JobHeader): void {
    const { id } = header;
    const poll = async (): Promise<void> => {
      const conditions = await this.conditionsOf(header);
      if (!this.timers.has(id)) return;
      if (conditions === this.conditions.get(id)) this.add(header);
      else await this.recover(id);
    };
    const pollAndLogErrors = (): Promise<void> =>
      poll().catch((error) => logError('Looking for the drive of an interrupted job', error));
    this.timers.set(id, setTimeout(pollAndLogErrors, POLL_INTERVAL_MS).unref());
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
