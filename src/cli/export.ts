import { messageOf } from '../engine/errors.ts';
import { printable } from '../engine/names/letters.ts';
import { checkOptions, type ExportOptions, exportFolder } from '../export/export-folder.ts';
import { NOT_ENTERED } from '../export/sources.ts';
import type { ExportProgress } from '../export/write.ts';
import { globsOf, type OrderFlags, UsageError, walkOptionsOf } from './order-flags.ts';
import { warn } from './output.ts';

const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';
const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

function progressLine(): (progress: ExportProgress) => void {
  let drawnAt = -Infinity;
  return ({ name, done, total, bytes, totalBytes }) => {
    if (performance.now() - drawnAt < REDRAW_MS) return;
    drawnAt = performance.now();
    const percent = Math.floor((totalBytes > 0 ? bytes / totalBytes : done / total) * 100);
    const counts = `${percent}% ${done}/${total} `;
    // Some letters are two columns wide, and a line that wraps cannot be drawn over.
    const room = Math.max(0, ((process.stderr.columns || 80) - counts.length - 1) >> 1);
    process.stderr.write(CLEAR_LINE + counts + [...printable(name)].slice(0, room).join(''));
  };
}

const withFlags = (message: string): string =>
  message
    .replace(NOT_ENTERED, 'subfolders need --recursive')
    .replace(/; force /, '; --force ')
    .replace(/^(as|to):/, '--$&');

export async function exportCommand(
  path: string,
  flags: OrderFlags & ExportOptions & { only?: string[] },
): Promise<void> {
  try {
    checkOptions(flags);
  } catch (error) {
    throw new UsageError(withFlags(messageOf(error)));
  }
  if (flags.only) await globsOf('--only', flags.only);
  const stopping = new AbortController();
  for (const [signal, code] of Object.entries(SIGNALS))
    process.once(signal, () => {
      process.exitCode = code;
      stopping.abort();
    });
  const isShown = process.stderr.isTTY && !(flags.to === '-' && process.stdout.isTTY);
  const options = { ...flags, signal: stopping.signal, onProgress: isShown ? progressLine() : undefined };
  try {
    const {
      count,
      leftOut,
      path: result,
    } = await exportFolder(path, await walkOptionsOf(flags), options).finally(
      () => isShown && process.stderr.write(CLEAR_LINE),
    );
    for (const { path: name, reason } of leftOut) warn(`left out ${name}: ${withFlags(reason)}`);
    const summary = `${count} exported${flags.to === '-' ? '' : ` to ${result}`}`;
    if (leftOut.length > 0 || isShown) warn(leftOut.length > 0 ? `${summary}, ${leftOut.length} left out` : summary);
  } catch (error) {
    if (!stopping.signal.aborted) throw Object.assign(error as Error, { message: withFlags(messageOf(error)) });
    warn('cancelled; nothing was exported');
  }
}
