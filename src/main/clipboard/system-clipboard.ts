// Reads and writes files on the system clipboard. Electron 33, the oldest supported version, has `readBuffer` and
// `writeBuffer`. Electron 44 and later have an asynchronous API with `ClipboardItem` instead.
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import * as electron from 'electron';
import { logError } from '../../engine/log.ts';
import { startThread } from '../threads/start-thread.ts';
import { type ClipboardFiles, decodeFiles, encodeFiles, formatsOn, URI_LIST } from './formats.ts';

const { readBuffer, writeBuffer } = electron.clipboard as {
  readBuffer?(format: string): Buffer;
  writeBuffer?(format: string, content: Buffer): void;
};

/** The name that Electron's `ClipboardItem` API needs to pass a clipboard format to the system unchanged. */
const itemTypeOf = (format: string): string =>
  format === URI_LIST ? format : `electron application/osclipboard;format="${format}"`;

const X11_REPLY_TIMEOUT_MS = 5000;
let x11Thread: Worker | undefined;
/** The files that this app last put on the Linux (X11) clipboard, through its clipboard thread. */
let filesOnX11: ClipboardFiles | undefined;

/**
 * Returns whether this app's X11 thread owns the clipboard. With `contents`, the thread first takes the clipboard. The
 * thread is needed because Electron 33 can write only one custom format at a time, and file managers need several.
 */
async function askX11Thread(contents?: Record<string, string>): Promise<boolean> {
  if (!process.env.DISPLAY || electron.app.commandLine.getSwitchValue('ozone-platform') === 'wayland') return false;
  x11Thread ??= startThread('selection');
  x11Thread.unref();
  x11Thread.postMessage(contents);
  try {
    const [ownsClipboard] = await once(x11Thread, 'message', { signal: AbortSignal.timeout(X11_REPLY_TIMEOUT_MS) });
    return ownsClipboard;
  } catch (error) {
    logError('Using the X11 clipboard', error);
    void x11Thread.terminate();
    x11Thread = undefined;
    return false;
  }
}

export async function writeClipboardFiles(files: ClipboardFiles): Promise<void> {
  const contents = encodeFiles(files, process.platform);
  if (!writeBuffer) {
    const blobs = Object.entries(contents).map(([format, text]) => [itemTypeOf(format), new Blob([text])]);
    return electron.clipboard.write([new electron.ClipboardItem(Object.fromEntries(blobs))]);
  }
  filesOnX11 = (await askX11Thread(contents)) ? files : undefined;
  if (!filesOnX11) writeBuffer(URI_LIST, Buffer.from(contents[URI_LIST]));
}

/** Reads one format from the result of `clipboard.read()`. The text is empty if no item has that format. */
async function readFormat(items: electron.ClipboardItem[], format: string): Promise<string> {
  for (const type of [itemTypeOf(format), format]) {
    const item = items.find(({ types }) => types.includes(type));
    if (!item) continue;
    const blob = await item.getType(type);
    return blob instanceof Blob ? blob.text() : '';
  }
  return '';
}

export async function readClipboardFiles(): Promise<ClipboardFiles> {
  // If this app still owns the clipboard, skip reading it. Reading thousands of paths would block the main thread.
  if (filesOnX11 && (await askX11Thread())) return filesOnX11;
  const items = readBuffer ? [] : await electron.clipboard.read();
  const contents: Record<string, string> = {};
  for (const format of formatsOn(process.platform))
    contents[format] = readBuffer ? String(readBuffer(format) ?? '') : await readFormat(items, format);
  return decodeFiles(contents, process.platform);
}
