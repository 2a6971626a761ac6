import fs from 'node:fs';
import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { exportDir } from '../../library/index.ts';
import { mediaSamples } from '../../testing/folders.ts';
import { program } from '../../testing/programs.ts';
import { setUpJobs } from '../../testing/unit.ts';

const pictures = mediaSamples('pictures');
const inFolder = (items) => Object.fromEntries(Object.entries(items).map(([name, content]) => [`c/${name}`, content]));

async function documentOf(texts, change = (_document) => undefined) {
  const document = await PDFDocument.create();
  for (const text of texts) document.addPage().drawText(text, { x: 50, y: 50 });
  change(document);
  return document.save();
}

/** Renders a page with poppler, and gives a letter for the colour of each quarter: r (red), b (blue) or w (white). */
function quartersOf(pdftoppm, path, page) {
  const pixels = pdftoppm('-f', `${page}`, '-l', `${page}`, '-scale-to-x', '8', '-scale-to-y', '8', path).subarray(
    -192,
  );
  const colourAt = (pixel) => {
    const [red, green, blue] = pixels.subarray(pixel * 3);
    if (green > 200) return 'w';
    if (red > blue + 60) return 'r';
    return blue > red + 60 ? 'b' : '?';
  };
  return [9, 14, 49, 54].map(colourAt).join('');
}

function withOrientation(jpeg, orientation) {
  const exif = Buffer.from(
    `ffe100224578696600004d4d002a000000080001011200030000000100${`0${orientation}`}000000000000`,
    'hex',
  );
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

test('each picture becomes a page, rotated as its EXIF data says', async (context) => {
  const pdftoppm = program(context, 'pdftoppm');
  const rotated = [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) => [
    `${orientation}.jpg`,
    withOrientation(pictures['halves.jpg'], orientation),
  ]);
  const { at } = setUpJobs(
    inFolder({ ...Object.fromEntries(rotated), ...pictures, 'is-png.jpg': pictures['clear.png'] }),
  );
  const { leftOut } = await exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf') });
  const pages = Array.from({ length: 18 }, (_, page) => quartersOf(pdftoppm, at('c.pdf'), page + 1));
  expect(leftOut).toEqual([]);
  expect(pages.join(' ')).toBe(
    'rbrb brbr brbr rbrb rrbb rrbb bbrr bbrr rwrw rbrb rbrb rbrb rbrb rbrb rbrb brbr rbrb rwrw',
  );
});

test('a rotated JPEG is stored without being encoded again', async (context) => {
  const pdfimages = program(context, 'pdfimages');
  const jpeg = withOrientation(pictures['halves.jpg'], 6);
  const { at } = setUpJobs({ 'c/a.jpg': jpeg });
  await exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf') });
  pdfimages('-j', at('c.pdf'), at('image'));
  expect(fs.readFileSync(at('image-000.jpg')).equals(jpeg)).toBe(true);
});

/** Exports PDFs and pictures, of which those in the folder `bad` are unusable. In `b.pdf`, page 1 links to page 2. */
async function exportMixedFolder() {
  const linked = await documentOf(['one', 'two'], (document) => {
    const { context: objects, catalog } = document;
    const [first, second] = document.getPages();
    catalog.set(PDFName.of('Names'), objects.obj({ Dests: { Names: [PDFString.of('there'), [second.ref, 'Fit']] } }));
    first.node.addAnnot(
      objects.register(objects.obj({ Subtype: 'Link', Rect: [40, 40, 200, 90], Dest: PDFString.of('there') })),
    );
  });
  const { at } = setUpJobs(
    inFolder({
      'a.pdf': await documentOf(['zero']),
      'Part é/b.pdf': linked,
      'Part é/c.jpg': pictures['halves.jpg'],
      'bad/cut.pdf': linked.subarray(0, 400),
      'bad/cut.jpg': pictures['halves.jpg'].subarray(0, -20),
      'bad/cut.png': pictures['clear.png'].subarray(0, 60),
      'bad/empty.jpg': '',
      'bad/locked.pdf': await documentOf(['secret'], (document) =>
        document.encrypt({ userPassword: 'x', ownerPassword: 'y' }),
      ),
      'z.pdf': await documentOf(['last']),
      'pages.yaml': 'order: [a]',
    }),
  );
  const { leftOut } = await exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf'), recursive: true });
  return { path: at('c.pdf'), leftOut };
}

test('damaged and encrypted sources are left out', async () => {
  const { leftOut } = await exportMixedFolder();
  expect(leftOut).toEqual([
    { path: 'bad/cut.jpg', reason: 'it is damaged' },
    { path: 'bad/cut.pdf', reason: 'it is damaged' },
    { path: 'bad/cut.png', reason: 'it is damaged' },
    { path: 'bad/empty.jpg', reason: 'it is damaged' },
    { path: 'bad/locked.pdf', reason: 'it is encrypted' },
  ]);
});

test('the pages of source PDFs are copied in order', async (context) => {
  const pdftotext = program(context, 'pdftotext');
  const { path } = await exportMixedFolder();
  const pages = String(pdftotext(path, '-')).split('\f');
  expect(pages.map((page) => page.trim())).toEqual(['zero', 'one', 'two', '', 'last', '']);
});

test('a link inside a source PDF still leads to the same page', async (context) => {
  const pdftohtml = program(context, 'pdftohtml');
  const { path } = await exportMixedFolder();
  expect(String(pdftohtml('-xml', '-i', '-stdout', path))).toMatch(/#3">one/);
});

test('bookmarks are nested by folder', async (context) => {
  const pdftohtml = program(context, 'pdftohtml');
  const { path } = await exportMixedFolder();
  const xml = String(pdftohtml('-xml', '-i', '-stdout', path));
  expect(xml.slice(xml.indexOf('<outline>')).replace(/<item page=|\/item>|outline|\n|<\/pdf2xml>/g, '')).toBe(
    '<>"1">a<"2">Part é<<>"2">b<"4">c<</>"5">z<</>',
  );
});

test('no PDF is created if every source is unusable', async () => {
  const { folder, at } = setUpJobs({ 'c/a.jpg': 'no picture' });
  await expect(exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf') })).rejects.toThrow(
    '“a.jpg” was left out. It is damaged.',
  );
  expect(fs.readdirSync(folder)).toEqual(['c']);
});
