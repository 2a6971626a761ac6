import fs from 'node:fs';
import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { exportDir } from '../../library/index.ts';
import { mediaSamples } from '../../testing/folders.ts';
import { program } from '../../testing/programs.ts';
import { jobsOn } from '../../testing/unit.ts';

const pictures = mediaSamples('pictures');
const inFolder = (items) => Object.fromEntries(Object.entries(items).map(([name, content]) => [`c/${name}`, content]));

async function documentOf(texts, change = (_document) => undefined) {
  const document = await PDFDocument.create();
  for (const text of texts) document.addPage().drawText(text, { x: 50, y: 50 });
  change(document);
  return document.save();
}

/** The colours of a page's four quarters, by their initials, as poppler draws them. */
function quartersOf(pdftoppm, path, page) {
  const pixels = pdftoppm('-f', `${page}`, '-l', `${page}`, '-scale-to-x', '8', '-scale-to-y', '8', path).subarray(
    -192,
  );
  const colourAt = (pixel) => {
    const [red, green, blue] = pixels.subarray(pixel * 3);
    return green > 200 ? 'w' : red > blue + 60 ? 'r' : blue > red + 60 ? 'b' : '?';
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

test('each picture is a page, turned as its EXIF says, and JPEG data stay as they are', async (context) => {
  const [pdftoppm, pdfimages] = ['pdftoppm', 'pdfimages'].map((name) => program(context, name));
  const turned = [1, 2, 3, 4, 5, 6, 7, 8].map((turn) => [`${turn}.jpg`, withOrientation(pictures['halves.jpg'], turn)]);
  const { at } = jobsOn(inFolder({ ...Object.fromEntries(turned), ...pictures, 'is-png.jpg': pictures['clear.png'] }));
  const { leftOut } = await exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf') });
  const pages = Array.from({ length: 18 }, (_, page) => quartersOf(pdftoppm, at('c.pdf'), page + 1));
  expect([leftOut, pages.join(' ')]).toEqual([
    [],
    'rbrb brbr brbr rbrb rrbb rrbb bbrr bbrr rwrw rbrb rbrb rbrb rbrb rbrb rbrb brbr rbrb rwrw',
  ]);
  pdfimages('-j', '-f', '6', '-l', '6', at('c.pdf'), at('image'));
  expect(fs.readFileSync(at('image-000.jpg')).equals(turned[5][1])).toBe(true);
});

test('PDFs keep their pages and links, bookmarks nest, and what is damaged or encrypted is left out', async (context) => {
  const [pdftotext, pdftohtml] = ['pdftotext', 'pdftohtml'].map((name) => program(context, name));
  const linked = await documentOf(['one', 'two'], (document) => {
    const { context: objects, catalog } = document;
    const [first, second] = document.getPages();
    catalog.set(PDFName.of('Names'), objects.obj({ Dests: { Names: [PDFString.of('there'), [second.ref, 'Fit']] } }));
    first.node.addAnnot(
      objects.register(objects.obj({ Subtype: 'Link', Rect: [40, 40, 200, 90], Dest: PDFString.of('there') })),
    );
  });
  const { at } = jobsOn(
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
  expect(leftOut.map(({ path, reason }) => `${path} ${reason.slice(6)}`)).toEqual([
    'bad/cut.jpg damaged',
    'bad/cut.pdf damaged',
    'bad/cut.png damaged',
    'bad/empty.jpg damaged',
    'bad/locked.pdf encrypted',
  ]);
  expect(
    String(pdftotext(at('c.pdf'), '-'))
      .split('\f')
      .map((page) => page.trim()),
  ).toEqual(['zero', 'one', 'two', '', 'last', '']);
  const xml = String(pdftohtml('-xml', '-i', '-stdout', at('c.pdf')));
  expect(xml).toMatch(/#3">one/);
  expect(xml.slice(xml.indexOf('<outline>')).replace(/<item page=|\/item>|outline|\n|<\/pdf2xml>/g, '')).toBe(
    '<>"1">a<"2">Part é<<>"2">b<"4">c<</>"5">z<</>',
  );
});

test('where nothing can be used, no file is left', async () => {
  const { folder, at } = jobsOn({ 'c/a.jpg': 'no picture' });
  await expect(exportDir(at('c'), {}, { as: 'pdf', to: at('c.pdf') })).rejects.toThrow('“a.jpg” (it is damaged)');
  expect(fs.readdirSync(folder)).toEqual(['c']);
});
