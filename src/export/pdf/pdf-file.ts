import { PDFContext, type PDFObject, type PDFRef } from '@cantoo/pdf-lib';
import { OrderDirError } from '../../engine/errors.ts';
import { message } from '../../messages/message.ts';
import type { FileOutput } from '../format.ts';

/** An offset in a PDF's cross-reference table has at most ten digits. */
const MAX_BYTES = 10 ** 10;

/** Writes a PDF in parts, one input file at a time. pdf-lib's own writer would hold the whole PDF in memory twice. */
export class PdfFile {
  readonly context = PDFContext.create();
  private readonly output: FileOutput;
  private readonly offsets: number[] = [];
  private length = 0;

  constructor(output: FileOutput) {
    this.output = output;
  }

  private async write(content: string | PDFObject): Promise<void> {
    const bytes =
      typeof content === 'string' ? Buffer.from(content, 'latin1') : Buffer.allocUnsafe(content.sizeInBytes());
    if (typeof content !== 'string') content.copyBytesInto(bytes, 0);
    this.length += bytes.length;
    if (this.length >= MAX_BYTES) throw new OrderDirError('too-large', message('export.pdfTooLarge'));
    await this.output.append(bytes);
  }

  /** Writes the objects that were added to `context` since the last call, and removes them from memory. */
  async flush(): Promise<void> {
    if (this.length === 0) await this.write('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n');
    for (const [ref, object] of this.context.enumerateIndirectObjects()) {
      this.offsets[ref.objectNumber] = this.length;
      for (const part of [`${ref.objectNumber} 0 obj\n`, object, '\nendobj\n']) await this.write(part);
    }
    this.discardPending();
  }

  /** Removes the objects in `context` without writing them. */
  discardPending(): void {
    for (const [ref] of this.context.enumerateIndirectObjects()) this.context.delete(ref);
  }

  /** Writes the remaining objects, the cross-reference table and the trailer. */
  async end(catalog: PDFRef): Promise<void> {
    await this.flush();
    const rows = Array.from(this.offsets, (offset) =>
      offset === undefined ? '0000000000 65535 f \n' : `${String(offset).padStart(10, '0')} 00000 n \n`,
    );
    const trailer = `trailer\n<< /Size ${rows.length} /Root ${catalog} >>\nstartxref\n${this.length}\n%%EOF\n`;
    await this.write(`xref\n0 ${rows.length}\n${rows.join('')}${trailer}`);
  }
}
