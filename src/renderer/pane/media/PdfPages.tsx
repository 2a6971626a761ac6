import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { logFirst } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Unshown } from './Picture.tsx';
import { addressOf, screenSide } from './pictures.ts';

export function PdfPages({ row }: { row: Row }): ReactNode {
  const [pdf, setPdf] = useState<PDFDocumentProxy | 'failed' | 'locked'>();
  const [page, setPage] = useState(1);
  const canvas = useRef<HTMLCanvasElement>(null);
  const address = addressOf(row);
  useEffect(() => {
    const showing = new AbortController();
    import('./pdf.ts')
      .then(({ openPdf }) => openPdf(address, showing.signal))
      .then(setPdf, (error) => {
        if (showing.signal.aborted) return;
        const isLocked = error?.name === 'PasswordException';
        if (!isLocked) logFirst('Opening a PDF', error);
        setPdf(isLocked ? 'locked' : 'failed');
      });
    return () => showing.abort();
  }, [address]);
  useEffect(() => {
    if (typeof pdf !== 'object') return;
    let isCurrent = true;
    // The page before stays until this one is whole.
    const next = document.createElement('canvas');
    import('./pdf.ts')
      .then(({ drawPage }) => drawPage(pdf, page, next, screenSide()))
      .then(
        () =>
          isCurrent &&
          canvas.current &&
          Object.assign(canvas.current, { width: next.width, height: next.height })
            .getContext('2d')
            ?.drawImage(next, 0, 0),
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
  if (typeof pdf === 'string')
    return <Unshown row={row} why={pdf === 'locked' ? 'This PDF needs a password.' : undefined} />;
  return (
    pdf && (
      <>
        <canvas ref={canvas} role="img" aria-label={`Page ${page}`} />
        <div className="line">
          <IconButton
            icon={ChevronLeft}
            label="Previous page"
            disabled={page === 1}
            onClick={() => setPage(page - 1)}
          />
          <span aria-live="polite">
            Page {page} of {pdf.numPages}
          </span>
          <IconButton
            icon={ChevronRight}
            label="Next page"
            disabled={page === pdf.numPages}
            onClick={() => setPage(page + 1)}
          />
        </div>
      </>
    )
  );
}
