import { dirname } from 'node:path';
import type ElectronLog from 'electron-log/node';
import { fs } from '../../disk/fs/fs.ts';
import type { LogEntry } from '../../engine/log.ts';

type Logger = ReturnType<typeof ElectronLog.create>;

/** A file that has grown beyond this becomes `NAME.old.log`, and replaces the earlier file of that name. */
export const MAX_LOG_BYTES = 1_000_000;

/** The log holds file names, so other users may not read it. */
const MODE = 0o600;
const HEADING = 'OrderDir lists its errors in this file, the newest last.\n\n';

/** A parser's message can quote a file's bytes, and editors refuse a text that holds a NUL. */
const escapeControls = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);

function createLogger(path: string, version: string): Logger {
  // Loaded on the first error, and synchronously, as the process may be about to end. The `node` entry has no preload
  // script and does not listen to IPC.
  const library: typeof ElectronLog = require('electron-log/node');
  // The library prints its own failures, and printing to a closed terminal can throw.
  library.transports.console.writeFn = () => undefined;
  const logger = library.create({ logId: path });
  for (const [name, transport] of Object.entries(logger.transports))
    if (transport && name !== 'file') transport.level = false;
  const { file } = logger.transports;
  file.setAppName('OrderDir');
  file.resolvePathFn = () => path;
  file.maxSize = MAX_LOG_BYTES;
  file.writeOptions = { flag: 'a', mode: MODE, encoding: 'utf8' };
  file.format = `[{iso}] [${version}] {text}`;
  return logger;
}

export class LogFile {
  readonly path: string;
  private readonly version: string;
  private logger: Logger | undefined;

  /** `version` is written with each entry. */
  constructor(path: string, version: string) {
    this.path = path;
    this.version = version;
  }

  /** The file gets a heading, since desktops find no application for an empty file. */
  createIfMissing(): void {
    if (fs.existsSync(this.path)) return;
    fs.mkdirSync(dirname(this.path), { recursive: true });
    fs.writeFileSync(this.path, HEADING, { mode: MODE });
  }

  write({ action, details }: LogEntry): void {
    try {
      // If the library fails to create the file, it never tries again.
      this.createIfMissing();
      this.logger ??= createLogger(this.path, this.version);
      this.logger.error(escapeControls(`${action}\n${details}\n`));
      // biome-ignore lint/plugin: the log cannot record its own failure.
    } catch {
      // The entry is lost, for example on a full disk. There is no other place to report that.
    }
  }
}
