// When a drive is unmounted, its path leads to the empty mount point. An export must not go on writing there.
import { dirname, relative } from 'node:path';
import { fileSystemOf } from '../disk/drives/file-systems.ts';
import { systemCode } from '../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt } from '../disk/fs/identity.ts';
import { OrderDirError } from '../engine/errors.ts';
import { logUnexpected } from '../engine/log.ts';
import type { Format } from './format.ts';

/** Linux's flag to open a folder only as a place, which needs no right to read it. Node does not name it. */
const O_PATH = 0o10000000;
const OPEN_FILES = '/proc/self/fd';
const HAS_OPEN_FILE_PATHS = process.platform === 'linux' && fs.existsSync(OPEN_FILES);
const GONE_CODES = ['ENOENT', 'ENOTDIR', 'ENOTCONN', 'ENODEV', 'ESTALE', 'EIO'];

export class DestinationGone extends OrderDirError {
  constructor() {
    super('missing', 'the drive is no longer connected, or the folder was moved');
  }
}

/** The folder that an export writes in, as it was when the export started. */
export class Destination {
  readonly folder: string;
  private readonly keepsInodes: boolean;
  private readonly identity: string | undefined;

  /** If the target's parent does not exist, nothing is thrown until the first check. */
  constructor(target: string, format: Format) {
    this.folder = format.makes === 'folder' && folderIdAt(target) ? target : dirname(target);
    this.keepsInodes = folderIdAt(this.folder) !== undefined && fileSystemOf(this.folder).keepsInodes;
    this.identity = this.identityAt(this.folder);
  }

  /** Without the birth time, which changes with the first write to a folder of an overlay file system. */
  private identityAt(path: string): string | undefined {
    try {
      const { dev, ino } = fs.statSync(toBytes(path), { bigint: true });
      return this.keepsInodes ? `${dev}:${ino}` : `${dev}`;
    } catch (error) {
      logUnexpected('Checking the folder of an export', error, GONE_CODES);
      return undefined;
    }
  }

  private isAt(path: string): boolean {
    return this.identity !== undefined && this.identityAt(path) === this.identity;
  }

  isThere(): boolean {
    return this.isAt(this.folder);
  }

  check(): void {
    if (!this.isThere()) throw new DestinationGone();
  }

  private openFolder(): number {
    try {
      return fs.openSync(toBytes(this.folder), O_PATH);
    } catch (error) {
      throw GONE_CODES.includes(systemCode(error)) ? new DestinationGone() : error;
    }
  }

  /**
   * Checks the folder, and has `create` make an item below it. On Linux `create` gets a path through the open folder,
   * which stays on the right drive even if that is unmounted just after the check.
   */
  async create<T>(path: string, create: (safePath: string) => T | Promise<T>): Promise<T> {
    if (!HAS_OPEN_FILE_PATHS) {
      this.check();
      return create(path);
    }
    const handle = this.openFolder();
    try {
      const openFolder = `${OPEN_FILES}/${handle}`;
      if (!this.isAt(openFolder)) throw new DestinationGone();
      return await create(pathIn(openFolder, relative(this.folder, path)));
    } finally {
      fs.closeSync(handle);
    }
  }
}
