// Electron 33, the oldest runtime supported, has another clipboard than Electron 44 and later.
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import * as electron from 'electron';
import { logError } from '../../engine/log.ts';
import { startThread } from '../threads/start-thread.ts';
import { contentsOf, formatsOn, type Offer, offerIn, URI_LIST } from './formats.ts';

const { readBuffer, writeBuffer } = electron.clipboard as {
  readBuffer?(format: string): Buffer;
  writeBuffer?(format: string, content: Buffer): void;
};

const typeOf = (format: string): string =>
  format === URI_LIST ? format : `electron application/osclipboard;format="${format}"`;

const PATIENCE_MS = 5000;
let owner: Worker | undefined;

/** What that thread was last given. */
let offered: Offer | undefined;

/** The old clipboard holds one such format at a time, so on X11 a thread of ours offers them all. */
async function ownsOnX11(contents?: Record<string, string>): Promise<boolean> {
  if (!process.env.DISPLAY || electron.app.commandLine.getSwitchValue('ozone-platform') === 'wayland') return false;
  owner ??= startThread('selection');
  owner.unref();
  owner.postMessage(contents);
  try {
    return (await once(owner, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  } catch (error) {
    logError('Using the X11 clipboard', error);
    void owner.terminate();
    owner = undefined;
    return false;
  }
}

export async function writeOffer(offer: Offer): Promise<void> {
  const contents = contentsOf(offer, process.platform);
  if (!writeBuffer) {
    const typed = Object.entries(contents).map(([format, text]) => [typeOf(format), new Blob([text])]);
    return electron.clipboard.write([new electron.ClipboardItem(Object.fromEntries(typed))]);
  }
  offered = (await ownsOnX11(contents)) ? offer : undefined;
  if (!offered) writeBuffer(URI_LIST, Buffer.from(contents[URI_LIST]));
}

export async function readOffer(): Promise<Offer> {
  // Reading thousands of paths back would hold the main thread up.
  if (offered && (await ownsOnX11())) return offered;
  const items = readBuffer ? [] : await electron.clipboard.read();
  const contents: Record<string, string> = {};
  for (const format of formatsOn(process.platform)) {
    const type = [typeOf(format), format].find((each) => items.some(({ types }) => types.includes(each)));
    const blob = type && (await items.find(({ types }) => types.includes(type))?.getType(type));
    contents[format] = blob instanceof Blob ? await blob.text() : String(readBuffer?.(format) ?? '');
  }
  return offerIn(contents, process.platform);
}
