// Draws the pages of a PDF on a canvas. Scripts in the PDF never run, and none of its content is added to the DOM.
import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { MAX_PIXELS } from '../../../engine/pictures/decode.ts';
import { MAX_DOCUMENT_BYTES } from '../../../shared/previews.ts';
import { fetchWhole } from './fetch-bytes.ts';

const THUMBNAIL_TIMEOUT_MS = 30_000;

GlobalWorkerOptions.workerSrc = workerUrl;

/** The fonts, character maps and decoders that some PDFs need, as pairs of a path and a URL in the app's bundle. */
const ASSETS = Object.entries(
  import.meta.glob<string>('../../../../node_modules/pdfjs-dist/{cmaps,standard_fonts,wasm}/*.{bcmap,pfb,ttf,wasm}', {
    query: '?url&no-inline',
    import: 'default',
    eager: true,
    exhaustive: true,
  }),
);

/** pdf.js uses this class to load its assets. */
class AssetLoader {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const [, url = ''] = ASSETS.find(([path]) => path.endsWith(`/${filename}`)) ?? [];
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

/** Opens a PDF. The document is closed when `signal` aborts. */
export async function openPdf(url: string, signal: AbortSignal): Promise<PDFDocumentProxy> {
  const data = await fetchWhole(url, MAX_DOCUMENT_BYTES);
  signal.throwIfAborted();
  const loading = getDocument({
    data,
    BinaryDataFactory: AssetLoader,
    useWorkerFetch: false,
    isEvalSupported: false,
    maxImageSize: MAX_PIXELS,
    verbosity: 0,
  });
  signal.addEventListener('abort', () => void loading.destroy());
  return loading.promise;
}

/** Resizes `canvas` and draws a page on it. The page's longer side gets `maxSide` pixels. */
export async function drawPage(
  pdf: PDFDocumentProxy,
  pageNumber: number,
  canvas: HTMLCanvasElement,
  maxSide: number,
): Promise<void> {
  const page = await pdf.getPage(pageNumber);
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: maxSide / Math.max(width, height) });
  canvas.width = Math.ceil(viewport.width);
  canvas.height = Math.ceil(viewport.height);
  await page.render({ canvas, viewport }).promise;
  page.cleanup();
}

export async function firstPageOf(url: string, maxSide: number): Promise<ImageBitmap> {
  const canvas = document.createElement('canvas');
  const done = new AbortController();
  const signal = AbortSignal.any([done.signal, AbortSignal.timeout(THUMBNAIL_TIMEOUT_MS)]);
  const aborted = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  try {
    await Promise.race([aborted, openPdf(url, signal).then((pdf) => drawPage(pdf, 1, canvas, maxSide))]);
    return await createImageBitmap(canvas);
  } finally {
    done.abort();
  }
}
