import { OrderDirError } from '../../../engine/errors.ts';
import { asBytes } from '../../../shared/previews.ts';

export async function fetchWhole(address: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(asBytes(address));
  if (response.ok && Number(response.headers.get('Content-Length')) <= maxBytes)
    return new Uint8Array(await response.arrayBuffer());
  await response.body?.cancel();
  throw new OrderDirError('failed', 'It is too large, or cannot be read.');
}

export async function fetchStart(address: string, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(asBytes(address), { headers: { Range: `bytes=0-${length - 1}` } });
  return new Uint8Array(await response.arrayBuffer());
}
