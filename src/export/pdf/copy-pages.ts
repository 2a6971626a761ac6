// Copies the pages of one PDF into the PDF that is being exported.

import {
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  PDFObjectCopier,
  type PDFRef,
  PDFString,
} from '@cantoo/pdf-lib';
import { message } from '../../messages/message.ts';
import { UnusableSource } from '../format.ts';

function lookUp(dict: PDFObject | undefined, key: string): PDFObject | undefined {
  return dict instanceof PDFDict ? dict.lookup(PDFName.of(key)) : undefined;
}

function elementsOf(array: PDFObject | undefined): (PDFObject | undefined)[] {
  return array instanceof PDFArray ? Array.from({ length: array.size() }, (_, index) => array.lookup(index)) : [];
}

const textOf = (name: PDFObject | undefined): string | undefined =>
  name instanceof PDFName || name instanceof PDFString || name instanceof PDFHexString ? name.decodeText() : undefined;

/** Reads a PDF's named link destinations. PDF 1.1 keeps them in a dictionary, and later PDF versions in a name tree. */
function namedDestinations({ catalog }: PDFDocument): Map<string | undefined, PDFObject | undefined> {
  const dictionary = lookUp(catalog, 'Dests');
  const destinations = new Map(
    dictionary instanceof PDFDict ? dictionary.keys().map((key) => [textOf(key), dictionary.lookup(key)]) : [],
  );
  const nodes = new Set([lookUp(lookUp(catalog, 'Names'), 'Dests')]);
  for (const node of nodes) {
    for (const kid of elementsOf(lookUp(node, 'Kids'))) nodes.add(kid);
    const pairs = elementsOf(lookUp(node, 'Names'));
    for (let index = 0; index < pairs.length; index += 2) destinations.set(textOf(pairs[index]), pairs[index + 1]);
  }
  return destinations;
}

/**
 * A link can refer to a page by a name that is valid only in its own PDF. This replaces each such name with the
 * destination that it stands for, so that the link still works after the pages are copied.
 */
function resolveLinks(document: PDFDocument): void {
  const destinations = namedDestinations(document);
  for (const link of document.getPages().flatMap(({ node }) => elementsOf(lookUp(node, 'Annots')))) {
    const action = lookUp(link, 'A');
    const isGoToAction = textOf(lookUp(action, 'S')) === 'GoTo';
    const holder = isGoToAction ? action : link;
    const key = isGoToAction ? 'D' : 'Dest';
    const name = textOf(lookUp(holder, key));
    const destination = name === undefined ? undefined : destinations.get(name);
    if (destination && holder instanceof PDFDict) holder.set(PDFName.of(key), lookUp(destination, 'D') ?? destination);
  }
}

export async function* copyPages(bytes: Buffer, into: PDFContext): AsyncGenerator<PDFRef> {
  // The parser accepts a truncated file and silently drops what is missing, so check for the end marker first.
  if (!bytes.subarray(-(2 ** 16)).includes('%%EOF')) throw new Error('The PDF is truncated.');
  const document = await PDFDocument.load(bytes, {
    ignoreEncryption: true,
    updateMetadata: false,
    parseSpeed: Infinity,
  });
  if (document.isEncrypted) throw new UnusableSource(message('export.leftOut.encrypted'));
  resolveLinks(document);
  const copier = PDFObjectCopier.for(document.context, into);
  const pages = document.getPages();
  // The copier follows links from page to page recursively, which overflows the stack in a long document.
  // So the annotations, which hold the links, are removed first and copied after all pages.
  const annotations = pages.map(({ node }) => node.get(PDFName.of('Annots')));
  for (const { node } of pages) for (const key of ['Annots', 'B']) node.delete(PDFName.of(key));
  const copies = pages.map(({ ref }) => copier.copy(ref));
  for (const [index, pageAnnotations] of annotations.entries())
    if (pageAnnotations) into.lookup(copies[index], PDFDict).set(PDFName.of('Annots'), copier.copy(pageAnnotations));
  yield* copies;
}
