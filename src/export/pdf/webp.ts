import wasm from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline';
import decode, { init } from '@jsquash/webp/decode.js';
import type { Raster } from '../../engine/pictures/decode.ts';

/** Pass the WebAssembly code to the decoder. By default it would try to fetch that code, as in a browser. */
const ready = init({ wasmBinary: Buffer.from(wasm.slice(wasm.indexOf(',') + 1), 'base64') } as never);

export const decodeWebp = (buffer: ArrayBuffer): Promise<Raster> => ready.then(() => decode(buffer));
