// Pages of PDFs as pictures. No script in a document runs, and nothing of it but pixels reaches the page.
import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerAddress from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { MAX_PIXELS } from '../../../engine/pictures/decode.ts';
import { MAX_DOCUMENT_BYTES } from '../../../shared/previews.ts';
import { fetchWhole } from './fetch-bytes.ts';

const LIMIT_MS = 30_000;

GlobalWorkerOptions.workerSrc = workerAddress;

/** The fonts, character maps and decoders that some documents need. */
const ASSETS = Object.entries(
  import.meta.glob<string>('../../../../node_modules/pdfjs-dist/{cmaps,standard_fonts,wasm}/*.{bcmap,pfb,ttf,wasm}', {
    query: '?url&no-inline',
    import: 'default',
    eager: true,
    exhaustive: true,
  }),
);

class Assets {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const [, address = ''] = ASSETS.find(([path]) => path.endsWith(`/${filename}`)) ?? [];
    return new Uint8Array(await (await fetch(address)).arrayBuffer());
  }
}

/** The document is closed when `signal` aborts. */
export async function openPdf(address: string, signal: AbortSignal): Promise<PDFDocumentProxy> {
  const data = await fetchWhole(address, MAX_DOCUMENT_BYTES);
  signal.throwIfAborted();
  const loading = getDocument({
    data,
    BinaryDataFactory: Assets,
    useWorkerFetch: false,
    isEvalSupported: false,
    maxImageSize: MAX_PIXELS,
    verbosity: 0,
  });
  signal.addEventListener('abort', () => void loading.destroy());
  return loading.promise;
}

/** `side` is the most pixels across or down. */
export async function drawPage(
  pdf: PDFDocumentProxy,
  number: number,
  canvas: HTMLCanvasElement,
  side: number,
): Promise<void> {
  const page = await pdf.getPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: side / Math.max(width, height) });
  Object.assign(canvas, { width: Math.ceil(viewport.width), height: Math.ceil(viewport.height) });
  await page.render({ canvas, viewport }).promise;
  page.cleanup();
}

export async function firstPageOf(address: string, side: number): Promise<ImageBitmap> {
  const [canvas, done] = [document.createElement('canvas'), new AbortController()];
  const signal = AbortSignal.any([done.signal, AbortSignal.timeout(LIMIT_MS)]);
  const stopped = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  try {
    await Promise.race([stopped, openPdf(address, signal).then((pdf) => drawPage(pdf, 1, canvas, side))]);
    return await createImageBitmap(canvas);
  } finally {
    done.abort();
  }
}
