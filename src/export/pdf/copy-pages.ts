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
import { Unusable } from '../format.ts';

function lookUp(dict: PDFObject | undefined, key: string): PDFObject | undefined {
  return dict instanceof PDFDict ? dict.lookup(PDFName.of(key)) : undefined;
}

function membersOf(array: PDFObject | undefined): (PDFObject | undefined)[] {
  return array instanceof PDFArray ? Array.from({ length: array.size() }, (_, at) => array.lookup(at)) : [];
}

const textOf = (name: PDFObject | undefined): string | undefined =>
  name instanceof PDFName || name instanceof PDFString || name instanceof PDFHexString ? name.decodeText() : undefined;

function namedPlaces({ catalog }: PDFDocument): Map<string | undefined, PDFObject | undefined> {
  const old = lookUp(catalog, 'Dests');
  const places = new Map(old instanceof PDFDict ? old.keys().map((key) => [textOf(key), old.lookup(key)]) : []);
  const nodes = new Set([lookUp(lookUp(catalog, 'Names'), 'Dests')]);
  for (const node of nodes) {
    for (const kid of membersOf(lookUp(node, 'Kids'))) nodes.add(kid);
    const pairs = membersOf(lookUp(node, 'Names'));
    for (let at = 0; at < pairs.length; at += 2) places.set(textOf(pairs[at]), pairs[at + 1]);
  }
  return places;
}

/** Names of places hold in one document only, so each link gets the place itself. */
function resolveLinks(document: PDFDocument): void {
  const places = namedPlaces(document);
  for (const link of document.getPages().flatMap(({ node }) => membersOf(lookUp(node, 'Annots')))) {
    const action = lookUp(link, 'A');
    const [holder, key] = textOf(lookUp(action, 'S')) === 'GoTo' ? [action, 'D'] : [link, 'Dest'];
    const name = textOf(lookUp(holder, key));
    const place = name === undefined ? undefined : places.get(name);
    if (place && holder instanceof PDFDict) holder.set(PDFName.of(key), lookUp(place, 'D') ?? place);
  }
}

export async function* copyPages(bytes: Buffer, into: PDFContext): AsyncGenerator<PDFRef> {
  // The parser would make what it can of a file that is cut short.
  if (!bytes.subarray(-(2 ** 16)).includes('%%EOF')) throw new Error('It is cut short.');
  const document = await PDFDocument.load(bytes, {
    ignoreEncryption: true,
    updateMetadata: false,
    parseSpeed: Infinity,
  });
  if (document.isEncrypted) throw new Unusable('it is encrypted');
  resolveLinks(document);
  const copier = PDFObjectCopier.for(document.context, into);
  const pages = document.getPages();
  // Following the links from page to page would exhaust the stack in a long document, so they are copied afterwards.
  const annotations = pages.map(({ node }) => node.get(PDFName.of('Annots')));
  for (const { node } of pages) for (const key of ['Annots', 'B']) node.delete(PDFName.of(key));
  const copies = pages.map(({ ref }) => copier.copy(ref));
  for (const [at, own] of annotations.entries())
    if (own) into.lookup(copies[at], PDFDict).set(PDFName.of('Annots'), copier.copy(own));
  yield* copies;
}
