import { type PDFContext, PDFDict, PDFHexString, PDFName, type PDFRef } from '@cantoo/pdf-lib';
import { logError } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { Unsupported } from '../../engine/pictures/decode.ts';
import { type Item, type Output, Unusable } from '../format.ts';
import { readWhole } from '../read.ts';
import { copyPages } from './copy-pages.ts';
import { PdfFile } from './pdf-file.ts';
import { picturePages } from './picture-pages.ts';

/** Each source is in memory while it is added. */
const MAX_MEGABYTES = 1000;

interface Bookmark {
  title: string;
  page: PDFRef;
  children: Bookmark[];
}

/** Registers bookmarks, and gives what their parent must say of them. */
function linked(
  context: PDFContext,
  bookmarks: Bookmark[],
  parent: PDFRef,
): { First?: PDFRef; Last?: PDFRef; Count?: number } {
  const refs = bookmarks.map(() => context.nextRef());
  let count = bookmarks.length;
  for (const [at, { title, page, children }] of bookmarks.entries()) {
    const below = linked(context, children, refs[at]);
    const own = { Title: PDFHexString.fromText(title.toWellFormed()), Dest: [page, 'Fit'] };
    context.assign(refs[at], context.obj({ ...own, ...below, Parent: parent, Prev: refs[at - 1], Next: refs[at + 1] }));
    count += below.Count ?? 0;
  }
  return count > 0 ? { First: refs[0], Last: refs.at(-1), Count: count } : {};
}

async function* pagesOf(item: Item, context: PDFContext): AsyncGenerator<PDFRef> {
  const bytes = readWhole(item, MAX_MEGABYTES);
  try {
    yield* (/\.pdf$/i.test(item.name) ? copyPages : picturePages)(bytes, context);
  } catch (error) {
    if (error instanceof Unusable || error instanceof Unsupported) throw new Unusable(error.message);
    logError('Reading a source for a PDF', error);
    throw new Unusable('it is damaged');
  }
}

export async function writeBook(items: Item[], output: Output): Promise<void> {
  const file = new PdfFile(output);
  const { context } = file;
  const [tree, outline] = [context.nextRef(), context.nextRef()];
  const pages: PDFRef[] = [];

  async function add(item: Item): Promise<void> {
    file.discard();
    const own: PDFRef[] = [];
    for await (const page of pagesOf(item, context)) {
      context.lookup(page, PDFDict).set(PDFName.of('Parent'), tree);
      own.push(page);
      await output.onBytes(0);
    }
    if (own.length === 0) throw new Unusable('it is damaged');
    for (const page of own) pages.push(page);
    await file.flush();
  }

  async function addAll(level: Item[]): Promise<Bookmark[]> {
    const bookmarks: Bookmark[] = [];
    for (const item of level) {
      const first = pages.length;
      const children = await addAll(item.children ?? []);
      if (!item.children) await output.use(item, () => add(item));
      const title = item.name.slice(0, stemLength(item.name, item.children !== undefined));
      if (pages.length > first) bookmarks.push({ title, page: pages[first], children });
    }
    return bookmarks;
  }

  const bookmarks = await addAll(items);
  file.discard();
  context.assign(tree, context.obj({ Type: 'Pages', Kids: pages, Count: pages.length }));
  context.assign(outline, context.obj({ Type: 'Outlines', ...linked(context, bookmarks, outline) }));
  await file.end(context.register(context.obj({ Type: 'Catalog', Pages: tree, Outlines: outline })));
}
