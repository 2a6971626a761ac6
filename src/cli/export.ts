import { messageOf, OrderDirError } from '../engine/errors.ts';
import { printable } from '../engine/names/letters.ts';
import { checkExportOptions, type ExportOptions, type ExportResult, exportFolder } from '../export/export-folder.ts';
import type { ExportProgress } from '../export/write.ts';
import { globsOf, type OrderFlags, UsageError, walkOptionsOf } from './order-flags.ts';
import { warn } from './output.ts';

const REDRAW_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';
const EXIT_CODES_BY_SIGNAL = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

type ExportFlags = OrderFlags & ExportOptions & { only?: string[] };

function createProgressLine(): (progress: ExportProgress) => void {
  let drawnAt = -Infinity;
  return ({ name, done, total, bytes, totalBytes }) => {
    if (performance.now() - drawnAt < REDRAW_INTERVAL_MS) return;
    drawnAt = performance.now();
    const percent = Math.floor((totalBytes > 0 ? bytes / totalBytes : done / total) * 100);
    const counts = `${percent}% ${done}/${total} `;
    const freeColumns = (process.stderr.columns || 80) - counts.length - 1;
    // A line that wraps cannot be redrawn, so assume that every character is two columns wide.
    const maxCharacters = Math.max(0, Math.floor(freeColumns / 2));
    process.stderr.write(CLEAR_LINE + counts + [...printable(name)].slice(0, maxCharacters).join(''));
  };
}

/** Rewrites a text of the library so that it names the command line's flags, such as `--force` for `force`. */
const withFlagNames = (text: string): string =>
  text
    .replace(/(subfolders) are not included/i, '$1 need --recursive')
    .replace(/; force /, '; --force ')
    .replace(/^(as|to):/, '--$&');

/** Makes Ctrl+C and similar signals cancel the export, so that it can remove what it has written. */
function abortOnExitSignals(): AbortSignal {
  const controller = new AbortController();
  for (const [name, exitCode] of Object.entries(EXIT_CODES_BY_SIGNAL))
    process.once(name, () => {
      process.exitCode = exitCode;
      controller.abort();
    });
  return controller.signal;
}

function printSummary({ path, count, leftOut }: ExportResult, isInteractive: boolean): void {
  for (const item of leftOut) warn(`left out ${item.path}: ${withFlagNames(item.reason)}`);
  const summary = path === '-' ? `${count} exported` : `${count} exported to ${path}`;
  if (leftOut.length > 0) warn(`${summary}, ${leftOut.length} left out`);
  else if (isInteractive) warn(summary);
}

export async function exportCommand(path: string, flags: ExportFlags): Promise<void> {
  try {
    checkExportOptions(flags);
  } catch (error) {
    throw new UsageError(withFlagNames(messageOf(error)));
  }
  // The result is not needed. The call only throws early if a glob in `--only` is invalid.
  if (flags.only) await globsOf('--only', flags.only);
  const signal = abortOnExitSignals();
  const showsProgress = process.stderr.isTTY && !(flags.to === '-' && process.stdout.isTTY);
  const options = { ...flags, signal, onProgress: showsProgress ? createProgressLine() : undefined };
  try {
    const result = await exportFolder(path, await walkOptionsOf(flags), options).finally(() => {
      if (showsProgress) process.stderr.write(CLEAR_LINE);
    });
    printSummary(result, showsProgress);
  } catch (error) {
    if (signal.aborted) warn('cancelled; nothing was exported');
    else if (error instanceof OrderDirError)
      throw new OrderDirError(error.code, withFlagNames(error.message), { cause: error });
    else throw error;
  }
}
