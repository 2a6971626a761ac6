import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { logFirst } from '../../../engine/log.ts';
import { t } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { PreviewUnavailable } from './Picture.tsx';
import { fileUrlOf, screenSide } from './pictures.ts';

function copyCanvas(from: HTMLCanvasElement, to: HTMLCanvasElement): void {
  to.width = from.width;
  to.height = from.height;
  to.getContext('2d')?.drawImage(from, 0, 0);
}

/** Shows one page of a PDF, with buttons to turn the pages. */
export function PdfPages({ row }: { row: Row }): ReactNode {
  const [pdf, setPdf] = useState<PDFDocumentProxy | 'failed' | 'needsPassword'>();
  const [page, setPage] = useState(1);
  const canvas = useRef<HTMLCanvasElement>(null);
  const url = fileUrlOf(row);
  useEffect(() => {
    const loading = new AbortController();
    import('./pdf.ts')
      .then(({ openPdf }) => openPdf(url, loading.signal))
      .then(setPdf, (error) => {
        if (loading.signal.aborted) return;
        const needsPassword = error?.name === 'PasswordException';
        if (!needsPassword) logFirst('Opening a PDF', error);
        setPdf(needsPassword ? 'needsPassword' : 'failed');
      });
    return () => loading.abort();
  }, [url]);
  useEffect(() => {
    if (typeof pdf !== 'object') return;
    let isCurrent = true;
    // Draw on a hidden canvas, so that the previous page stays on screen until the new page is complete.
    const hiddenCanvas = document.createElement('canvas');
    import('./pdf.ts')
      .then(({ drawPage }) => drawPage(pdf, page, hiddenCanvas, screenSide()))
      .then(
        () => {
          if (isCurrent && canvas.current) copyCanvas(hiddenCanvas, canvas.current);
        },
        (error) => {
          if (!isCurrent) return;
          logFirst('Drawing a PDF page', error);
          setPdf('failed');
        },
      );
    return () => {
      isCurrent = false;
    };
  }, [pdf, page]);
  if (!pdf) return null;
  if (pdf === 'failed') return <PreviewUnavailable row={row} />;
  if (pdf === 'needsPassword') return <PreviewUnavailable row={row} reason={t('viewer.pdfNeedsPassword')} />;
  return (
    <>
      <canvas ref={canvas} role="img" aria-label={t('viewer.page', { page })} />
      <div className="line">
        <IconButton
          icon={ChevronLeft}
          label={t('viewer.previousPage')}
          disabled={page === 1}
          onClick={() => setPage(page - 1)}
        />
        <span aria-live="polite">{t('viewer.pageOfTotal', { page, total: pdf.numPages })}</span>
        <IconButton
          icon={ChevronRight}
          label={t('viewer.nextPage')}
          disabled={page === pdf.numPages}
          onClick={() => setPage(page + 1)}
        />
      </div>
    </>
  );
}
