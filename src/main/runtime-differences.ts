// What differs between Electron 33, the oldest runtime supported, and the declared one.
import * as electron from 'electron';

const URI_LIST = 'text/uri-list';

/** The clipboard before Electron 44. */
const { readBuffer, writeBuffer } = electron.clipboard as {
  readBuffer?(format: string): Buffer;
  writeBuffer?(format: string, content: Buffer): void;
};

export async function writeUriList(text: string): Promise<void> {
  if (writeBuffer) writeBuffer(URI_LIST, Buffer.from(text));
  else await electron.clipboard.write([new electron.ClipboardItem({ [URI_LIST]: text })]);
}

export async function readUriList(): Promise<string> {
  if (readBuffer) return readBuffer(URI_LIST).toString();
  const item = (await electron.clipboard.read()).find(({ types }) => types.includes(URI_LIST));
  return item ? (await item.getType(URI_LIST)).text() : '';
}
