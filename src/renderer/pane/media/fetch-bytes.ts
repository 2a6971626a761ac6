import { OrderDirError } from '../../../engine/errors.ts';
import { message } from '../../../messages/message.ts';
import { rawBytesUrl } from '../../../shared/previews.ts';

/** Reads a whole file through the preview protocol. Throws if the file is larger than `maxBytes`. */
export async function fetchWhole(url: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(rawBytesUrl(url));
  if (response.ok && Number(response.headers.get('Content-Length')) <= maxBytes)
    return new Uint8Array(await response.arrayBuffer());
  await response.body?.cancel();
  throw new OrderDirError('failed', message('viewer.cannotShow'));
}

/** Reads the first `length` bytes of a file through the preview protocol. */
export async function fetchStart(url: string, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(rawBytesUrl(url), { headers: { Range: `bytes=0-${length - 1}` } });
  return new Uint8Array(await response.arrayBuffer());
}
