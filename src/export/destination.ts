// When a drive is unmounted, its path leads to the empty mount point. This file stops an export from writing there.

import { dirname, relative } from 'node:path';
import { fileSystemOf } from '../disk/drives/file-systems.ts';
import { systemCode } from '../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt } from '../disk/fs/identity.ts';
import { OrderDirError } from '../engine/errors.ts';
import { logUnexpected } from '../engine/log.ts';
import { message } from '../messages/message.ts';
import type { ExportFormat } from './format.ts';

/** Linux's flag to open a folder without reading it, which needs no read permission. Node has no constant for it. */
const O_PATH = 0o10000000;
const PROC_FD_FOLDER = '/proc/self/fd';
const HAS_PROC_FD = process.platform === 'linux' && fs.existsSync(PROC_FD_FOLDER);
const GONE_CODES = ['ENOENT', 'ENOTDIR', 'ENOTCONN', 'ENODEV', 'ESTALE', 'EIO'];

export class DestinationGone extends OrderDirError {
  constructor() {
    super('missing', message('export.driveGone'));
  }
}

/**
 * The folder that an export writes in. Its device and inode numbers are read at the start of the export, to notice
 * later if the path leads to another folder.
 */
export class ExportDestination {
  readonly folder: string;
  private readonly keepsInodes: boolean;
  private readonly identity: string | undefined;

  /**
   * `target` is the file or folder to export to. If its parent folder is missing, the first `check`
   * throws, and not this constructor.
   */
  constructor(target: string, format: ExportFormat) {
    this.folder = format.makes === 'folder' && folderIdAt(target) ? target : dirname(target);
    this.keepsInodes = folderIdAt(this.folder) !== undefined && fileSystemOf(this.folder).keepsInodes;
    this.identity = this.identityAt(this.folder);
  }

  /** The birth time is not used, because on an overlay file system it changes with the first write to a folder. */
  private identityAt(path: string): string | undefined {
    try {
      const { dev, ino } = fs.statSync(toBytes(path), { bigint: true });
      return this.keepsInodes ? `${dev}:${ino}` : `${dev}`;
    } catch (error) {
      logUnexpected('Checking the folder of an export', error, GONE_CODES);
      return undefined;
    }
  }

  private isSameFolderAt(path: string): boolean {
    return this.identity !== undefined && this.identityAt(path) === this.identity;
  }

  isPresent(): boolean {
    return this.isSameFolderAt(this.folder);
  }

  check(): void {
    if (!this.isPresent()) throw new DestinationGone();
  }

  private openFolder(): number {
    try {
      return fs.openSync(toBytes(this.folder), O_PATH);
    } catch (error) {
      throw GONE_CODES.includes(systemCode(error)) ? new DestinationGone() : error;
    }
  }

  /**
   * Checks the folder, and calls `create` to make the item `path` inside it. On Linux, `create` gets a path of the form
   * /proc/self/fd/N/name. That path stays on the right drive even if the drive is unmounted just after the check.
   */
  async create<T>(path: string, create: (safePath: string) => T | Promise<T>): Promise<T> {
    if (!HAS_PROC_FD) {
      this.check();
      return create(path);
    }
    const handle = this.openFolder();
    try {
      const openFolder = `${PROC_FD_FOLDER}/${handle}`;
      if (!this.isSameFolderAt(openFolder)) throw new DestinationGone();
      return await create(pathIn(openFolder, relative(this.folder, path)));
    } finally {
      fs.closeSync(handle);
    }
  }
}
