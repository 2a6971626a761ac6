import { type FileHandle, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { protocol } from 'electron';
import { openRegularFile } from '../../disk/fs/regular-file.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { MAX_PIXELS } from '../../engine/pictures/decode.ts';
import {
  MAX_PICTURE_BYTES,
  PREVIEW_ORIGIN,
  pathInAddress,
  pictureSourceOf,
  previewTypeOf,
  SCHEME,
} from '../../shared/previews.ts';
import type { ViewService } from '../ipc/view-service.ts';

const APP_POLICY = `default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' blob: ${PREVIEW_ORIGIN}; media-src ${PREVIEW_ORIGIN}; connect-src 'self' ${PREVIEW_ORIGIN}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
const PIECE = 2 ** 18;
const BYTES = 'application/octet-stream';
const APP_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': BYTES,
  '.bcmap': BYTES,
  '.pfb': BYTES,
  '.ttf': BYTES,
  '.css': 'text/css',
};

const refusal = (status: number): Response => new Response(null, { status });

async function serveApp({ pathname }: URL): Promise<Response> {
  const type = APP_TYPES[extname(pathname)];
  if (!type || !/^\/(assets\/)?[\w.-]+$/.test(pathname)) return refusal(403);
  return new Response(await readFile(join(__dirname, '../renderer', pathname)), {
    headers: { 'Content-Type': type, 'Content-Security-Policy': APP_POLICY, 'X-Content-Type-Options': 'nosniff' },
  });
}

/** Closes the file at its end. Node's own `Readable.toWeb` can throw out of turn when its reader cancels. */
function streamOf(file: FileHandle, start: number, end: number): ReadableStream<Uint8Array> {
  let at = start;
  return new ReadableStream({
    async pull(controller) {
      const buffer = Buffer.allocUnsafe(Math.min(PIECE, end - at));
      try {
        const { bytesRead } = await file.read(buffer, 0, buffer.length, at);
        at += bytesRead;
        if (bytesRead > 0) controller.enqueue(buffer.subarray(0, bytesRead));
        if (bytesRead > 0 && at < end) return;
        controller.close();
      } catch (error) {
        controller.error(error);
      }
      await file.close();
    },
    cancel: () => file.close(),
  });
}

/** Only pictures, audio, video and PDFs among the rows shown, and under a policy that lets none of it run. */
async function servePreview(request: Request, views: ViewService): Promise<Response> {
  const address = new URL(request.url);
  const path = pathInAddress(address);
  if (typeof path !== 'string' || !views.mayShow(path)) return refusal(403);
  const type = address.searchParams.has('bytes')
    ? pictureSourceOf(basename(path)) && BYTES
    : previewTypeOf(basename(path));
  if (!type) return refusal(403);
  const isPicture = type.startsWith('image/');
  const { width = 0, height = 0 } = isPicture ? await views.thread.run('mediaOf', path) : {};
  const { file, size } = await openRegularFile(path);
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('Range') ?? '');
  const [start, end] = [Number(range?.[1] ?? 0), Math.min(Number(range?.[2] || size), size - 1)];
  if (start > end || (isPicture && (size > MAX_PICTURE_BYTES || width * height > MAX_PIXELS))) {
    await file.close();
    return refusal(start > end ? 416 : 413);
  }
  return new Response(streamOf(file, start, end + 1), {
    status: range ? 206 : 200,
    headers: {
      'Content-Type': type,
      'Content-Length': String(end - start + 1),
      'Accept-Ranges': 'bytes',
      ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
      'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
      'X-Content-Type-Options': 'nosniff',
      // The app is the only page there is, and draws thumbnails from these.
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Expose-Headers': 'Content-Range',
    },
  });
}

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = {
    standard: true,
    secure: true,
    supportFetchAPI: true,
    corsEnabled: true,
    stream: true,
    codeCache: true,
  };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function setUpProtocol(views: ViewService): void {
  protocol.handle(SCHEME, (request) => {
    const address = new URL(request.url);
    const response = address.host === 'app' ? serveApp(address) : servePreview(request, views);
    return response.catch((error) => {
      logUnlessOrdinary('Serving a file to the window', error);
      return refusal(404);
    });
  });
}
