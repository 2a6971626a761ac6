import { dirname } from 'node:path';
import type ElectronLog from 'electron-log/node';
import { fs } from '../../disk/fs/fs.ts';
import type { LogEntry } from '../../engine/log.ts';

type Logger = ReturnType<typeof ElectronLog.create>;

/** When the log grows beyond this size, it is renamed to `NAME.old.log`, replacing the previous old log. */
export const MAX_LOG_BYTES = 1_000_000;

/** Only the owner may read the log, because it contains file names. */
const FILE_MODE = 0o600;
const HEADING = 'OrderDir lists its errors in this file, the newest last.\n\n';

/** Writes control characters as `\x00`. An error message can quote binary data, and editors refuse a file with NULs. */
const escapeControls = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);

function createLogger(path: string, version: string): Logger {
  // Loads electron-log when the first error is logged. It uses `require`, because the process may end before an
  // `import()` resolves. It uses the `node` entry point, which adds no preload script and no IPC listener.
  const library: typeof ElectronLog = require('electron-log/node');
  // Stop the library from printing its own errors. Printing to a closed terminal can throw.
  library.transports.console.writeFn = () => undefined;
  const logger = library.create({ logId: path });
  for (const [name, transport] of Object.entries(logger.transports))
    if (transport && name !== 'file') transport.level = false;
  const { file } = logger.transports;
  file.setAppName('OrderDir');
  file.resolvePathFn = () => path;
  file.maxSize = MAX_LOG_BYTES;
  file.writeOptions = { flag: 'a', mode: FILE_MODE, encoding: 'utf8' };
  file.format = `[{iso}] [${version}] {text}`;
  return logger;
}

export class LogFile {
  readonly path: string;
  private readonly version: string;
  private logger: Logger | undefined;

  /** `version` is the app's version, which is written with each log entry. */
  constructor(path: string, version: string) {
    this.path = path;
    this.version = version;
  }

  /** Creates the log with a heading. Desktops cannot detect the type of an empty file, so they could not open it. */
  createIfMissing(): void {
    if (fs.existsSync(this.path)) return;
    fs.mkdirSync(dirname(this.path), { recursive: true });
    fs.writeFileSync(this.path, HEADING, { mode: FILE_MODE });
  }

  write({ action, details }: LogEntry): void {
    try {
      // Create the log file here, because electron-log stops logging permanently if it fails once to create the file.
      this.createIfMissing();
      this.logger ??= createLogger(this.path, this.version);
      this.logger.error(escapeControls(`${action}\n${details}\n`));
      // biome-ignore lint/plugin: the log cannot record its own failure.
    } catch {
      // The entry is lost, for example because the disk is full. There is nowhere to report that.
    }
  }
}
