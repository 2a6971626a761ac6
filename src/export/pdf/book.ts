// Joins pictures and PDFs into one PDF, with a bookmark for each file and folder.
import { type PDFContext, PDFDict, PDFHexString, PDFName, type PDFRef } from '@cantoo/pdf-lib';
import { logError } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { UnsupportedPictureError } from '../../engine/pictures/decode.ts';
import { message } from '../../messages/message.ts';
import { type ExportItem, type FileOutput, UnusableSource } from '../format.ts';
import { readWholeFile } from '../read.ts';
import { copyPages } from './copy-pages.ts';
import { PdfFile } from './pdf-file.ts';
import { picturePages } from './picture-pages.ts';

/** Each source is loaded into memory as a whole while it is added. */
const MAX_SOURCE_MEGABYTES = 1000;

interface Bookmark {
  title: string;
  page: PDFRef;
  children: Bookmark[];
}

/** Adds bookmarks to the PDF as a linked list. Returns the entries that the dictionary of their parent needs. */
function addBookmarks(
  context: PDFContext,
  bookmarks: Bookmark[],
  parent: PDFRef,
): { First?: PDFRef; Last?: PDFRef; Count?: number } {
  const refs = bookmarks.map(() => context.nextRef());
  let count = bookmarks.length;
  for (const [index, { title, page, children }] of bookmarks.entries()) {
    const childEntries = addBookmarks(context, children, refs[index]);
    const dictionary = context.obj({
      Title: PDFHexString.fromText(title.toWellFormed()),
      Dest: [page, 'Fit'],
      ...childEntries,
      Parent: parent,
      Prev: refs[index - 1],
      Next: refs[index + 1],
    });
    context.assign(refs[index], dictionary);
    count += childEntries.Count ?? 0;
  }
  return count > 0 ? { First: refs[0], Last: refs.at(-1), Count: count } : {};
}

async function* pagesOf(item: ExportItem, context: PDFContext): AsyncGenerator<PDFRef> {
  const bytes = readWholeFile(item, MAX_SOURCE_MEGABYTES);
  try {
    yield* /\.pdf$/i.test(item.name) ? copyPages(bytes, context) : picturePages(bytes, context);
  } catch (error) {
    if (error instanceof UnusableSource) throw error;
    if (error instanceof UnsupportedPictureError) throw new UnusableSource(error.userMessage);
    logError('Reading a source for a PDF', error);
    throw new UnusableSource(message('export.leftOut.damaged'));
  }
}

export async function writeBook(items: ExportItem[], output: FileOutput): Promise<void> {
  const file = new PdfFile(output);
  const { context } = file;
  const pageTree = context.nextRef();
  const outline = context.nextRef();
  const pages: PDFRef[] = [];

  async function addFile(item: ExportItem): Promise<void> {
    // If the previous file was damaged, some of its PDF objects are still waiting to be written. Drop them.
    file.discardPending();
    const newPages: PDFRef[] = [];
    for await (const page of pagesOf(item, context)) {
      context.lookup(page, PDFDict).set(PDFName.of('Parent'), pageTree);
      newPages.push(page);
      await output.onBytes(0);
    }
    if (newPages.length === 0) throw new UnusableSource(message('export.leftOut.damaged'));
    for (const page of newPages) pages.push(page);
    await file.flush();
  }

  async function addItems(siblings: ExportItem[]): Promise<Bookmark[]> {
    const bookmarks: Bookmark[] = [];
    for (const item of siblings) {
      const firstPageIndex = pages.length;
      const children = await addItems(item.children ?? []);
      if (!item.children) await output.processFile(item, () => addFile(item));
      const title = item.name.slice(0, stemLength(item.name, item.children !== undefined));
      if (pages.length > firstPageIndex) bookmarks.push({ title, page: pages[firstPageIndex], children });
    }
    return bookmarks;
  }

  const bookmarks = await addItems(items);
  file.discardPending();
  context.assign(pageTree, context.obj({ Type: 'Pages', Kids: pages, Count: pages.length }));
  context.assign(outline, context.obj({ Type: 'Outlines', ...addBookmarks(context, bookmarks, outline) }));
  await file.end(context.register(context.obj({ Type: 'Catalog', Pages: pageTree, Outlines: outline })));
}
