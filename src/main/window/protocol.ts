// Serves the window's own code at `orderdir://app`, and the user's media files at `orderdir://preview`.
import { type FileHandle, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { protocol } from 'electron';
import { openRegularFile } from '../../disk/fs/regular-file.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { MAX_PIXELS } from '../../engine/pictures/decode.ts';
import {
  MAX_PICTURE_BYTES,
  PREVIEW_ORIGIN,
  pathInPreviewUrl,
  pictureSourceOf,
  previewMimeTypeOf,
  SCHEME,
} from '../../shared/previews.ts';
import type { ViewService } from '../ipc/view-service.ts';

const APP_CONTENT_SECURITY_POLICY = `default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' blob: ${PREVIEW_ORIGIN}; media-src ${PREVIEW_ORIGIN}; connect-src 'self' ${PREVIEW_ORIGIN}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
const CHUNK_BYTES = 2 ** 18;
const BINARY_TYPE = 'application/octet-stream';
const APP_CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': BINARY_TYPE,
  '.bcmap': BINARY_TYPE,
  '.pfb': BINARY_TYPE,
  '.ttf': BINARY_TYPE,
  '.css': 'text/css',
};

const errorResponse = (status: number): Response => new Response(null, { status });

async function serveApp({ pathname }: URL): Promise<Response> {
  const type = APP_CONTENT_TYPES[extname(pathname)];
  if (!type || !/^\/(assets\/)?[\w.-]+$/.test(pathname)) return errorResponse(403);
  return new Response(await readFile(join(__dirname, '../renderer', pathname)), {
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': APP_CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    },
  });
}

/**
 * Streams a range of a file, and closes the file afterwards. Node's `Readable.toWeb` is not used, because it can throw
 * an uncaught error when the reader cancels.
 */
function streamOf(file: FileHandle, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  return new ReadableStream({
    async pull(controller) {
      const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position));
      try {
        const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
        position += bytesRead;
        if (bytesRead > 0) controller.enqueue(buffer.subarray(0, bytesRead));
        if (bytesRead > 0 && position < end) return;
        controller.close();
      } catch (error) {
        controller.error(error);
      }
      await file.close();
    },
    cancel: () => file.close(),
  });
}

/**
 * Serves a user's file, but only a picture, audio, video or PDF that an open view or the player can show. The
 * response's security policy stops any script in the file from running.
 */
async function servePreview(request: Request, views: ViewService): Promise<Response> {
  const url = new URL(request.url);
  const path = pathInPreviewUrl(url);
  if (typeof path !== 'string' || !views.mayShow(path)) return errorResponse(403);
  const type = url.searchParams.has('bytes')
    ? pictureSourceOf(basename(path)) && BINARY_TYPE
    : previewMimeTypeOf(basename(path));
  if (!type) return errorResponse(403);
  const isPicture = type.startsWith('image/');
  const { width = 0, height = 0 } = isPicture ? await views.thread.run('mediaOf', path) : {};
  const { file, size } = await openRegularFile(path);
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('Range') ?? '');
  const start = Number(range?.[1] ?? 0);
  const end = Math.min(Number(range?.[2] || size), size - 1);
  const isTooLarge = isPicture && (size > MAX_PICTURE_BYTES || width * height > MAX_PIXELS);
  if (start > end || isTooLarge) {
    await file.close();
    return errorResponse(start > end ? 416 : 413);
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
      // The window needs CORS access to draw thumbnails on a canvas. `*` is safe, because no other page is ever loaded.
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Expose-Headers': 'Content-Range',
    },
  });
}

/** Registers the `orderdir://` scheme. Electron requires this before its `ready` event. */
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
    const url = new URL(request.url);
    const response = url.host === 'app' ? serveApp(url) : servePreview(request, views);
    return response.catch((error) => {
      logUnlessOrdinary('Serving a file to the window', error);
      return errorResponse(404);
    });
  });
}
