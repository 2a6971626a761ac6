import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kindOf } from '../../engine/kinds.ts';
import { mediaSamples } from '../../testing/folders.ts';
import { folderWith, namesIn } from '../../testing/unit.ts';
import { readMedia } from './read.ts';

const { 'alpha.mp3': mp3, 'beta.flac': flac } = mediaSamples();
const samples = mediaSamples('tags');
const read = (name, bytes) => readMedia(join(folderWith({ [name]: bytes }), name));
const uint32 = (value) => Buffer.of(value >> 24, value >> 16, value >> 8, value);
const TAKEN = Date.parse('2021-06-01T10:00:00+02:00');

function mp3WithFrames(frames: Record<string, Buffer>) {
  const body = Buffer.concat(
    Object.entries(frames).flatMap(([id, content]) => [
      Buffer.from(id),
      uint32(content.length),
      Buffer.alloc(2),
      content,
    ]),
  );
  const audio = mp3.subarray(10 + (mp3[7] << 14) + (mp3[8] << 7) + mp3[9]);
  return Buffer.concat([Buffer.from('ID3\x03\0\0'), uint32(body.length), body, audio]);
}

test.each([0, 1, 64, 128, 196, 255].map((value, stars) => [value, stars || undefined]))(
  'POPM %i is %s stars',
  async (value, rating) => {
    expect((await read('a.mp3', mp3WithFrames({ POPM: Buffer.of(0x78, 0, value) }))).rating).toBe(rating);
  },
);

test.each([
  ['05', 5],
  ['02', 2],
  ['20', 1],
  ['-1', undefined],
])('a FLAC’s RATING=%s is %s stars', async (value, rating) => {
  const bytes = Buffer.from(flac.toString('latin1').replace(/(?<=RATING=)\d\d/i, value), 'latin1');
  expect((await read('a.flac', bytes)).rating).toBe(rating);
});

test.each([
  ['long-ftyp.heic', { taken: TAKEN, rating: 3, width: 128, height: 64 }],
  ['tagged.webp', { taken: TAKEN, rating: 3, width: 64, height: 32 }],
  ['tagged.gif', { taken: TAKEN, rating: 3, width: 64, height: 32 }],
  ['preview.nef', { taken: TAKEN, width: 4000, height: 6000 }],
  ['ffmpeg.tif', { width: 32, height: 16 }],
  ['fragments.mp4', { duration: 20, width: 32, height: 16 }],
  ['rated.mp4', { rating: 3, duration: 2 }],
  ['prores.mov', { duration: 2, width: 32, height: 16 }],
  ...['film.avi', 'film.wmv', 'film.mpg', 'film.flv', 'camera.mts'].map((name) => [
    name,
    { duration: expect.closeTo(2, 0), width: 32, height: 16 },
  ]),
  ...['flac.oga', 'track.mka', 'track.wv', 'track.aif'].map((name) => [
    name,
    { duration: expect.closeTo(1, 0), album: 'Dawn', track: 3, title: 'Tea', artist: 'Us' },
  ]),
  ['track.wma', { album: 'Dawn', rating: 2 }],
  ['piped.avi', { title: 'Tea', width: 32, height: 16 }],
  ['film.ogv', { duration: 3, width: 32, height: 16 }],
  ['track.au', { duration: 1 }],
  ['track.caf', { duration: 1 }],
  ['packets.caf', { duration: 2.048 }],
  ['track.aac', { duration: expect.closeTo(1, 0) }],
  ['unstated.mp3', { duration: expect.closeTo(1, 0) }],
])('%s is read', async (name, media) => {
  expect(await readMedia(join('fixtures/tags', name))).toMatchObject(media);
});

const xmp = (text) => Buffer.from(`<rdf:RDF>${text}</rdf:RDF>`);
const chunk = (name, content) => Buffer.concat([Buffer.from(name), uint32(content.length).reverse(), content]);
const segment = (content) => Buffer.concat([Buffer.of(0xff, 0xe1), uint32(content.length + 2).subarray(2), content]);
const jpegWith = (...segments) => {
  const plain = mediaSamples('pictures')['halves.jpg'];
  return Buffer.concat([plain.subarray(0, 2), ...segments.map(segment), plain.subarray(2)]);
};

const avi = samples['film.avi'];

test('a truncated AVI is read from its header', async () => {
  const cut = Buffer.concat([avi.subarray(0, 200), chunk('IDIT', Buffer.from('2009/10/27 12:14:34\0'))]);
  const taken = new Date(2009, 9, 27, 12, 14, 34).getTime();
  expect(await read('a.avi', cut)).toEqual({ duration: 2, width: 32, height: 16, taken });
});

test('the XMP of an AVI is read', async () => {
  const tagged = Buffer.concat([avi, chunk('_PMX', xmp('<a xmp:Rating="4" xmpDM:album="Sjö &amp; Mum\'s"/>'))]);
  expect(await read('a.avi', tagged)).toMatchObject({ rating: 4, album: "Sjö & Mum's", width: 32 });
});

test.each([
  ['02 202106 19 01 100001', '2021-06-01T10:00:01+01:00'],
  ['27 202106 19 01 00000301', '2021-06-01T00:00:01-03:30'],
])('the camcorder time %s is read as %s', async (hex, time) => {
  const note = Buffer.concat([Buffer.from('MDPM'), Buffer.from(`0718${hex.replaceAll(' ', '')}70caf4ffff`, 'hex')]);
  expect((await read('a.mts', Buffer.concat([samples['camera.mts'], note]))).taken).toBe(Date.parse(time));
});

test('a JPEG’s time is read from the maker note of a trail camera', async () => {
  const directory = (tag, type, count, value) => `0001${tag}${type}${count}${value}00000000`;
  const exif = Buffer.from(
    `4578696600004d4d002a00000008${directory('8769', '0004', '00000001', '0000001a')}` +
      `${directory('927c', '0007', '00000022', '0000002c')}01f1${'00'.repeat(20)}050004000a0003001000e407`,
    'hex',
  );
  expect((await read('a.jpg', jpegWith(exif))).taken).toBe(new Date(2020, 2, 16, 10, 4, 5).getTime());
});

test('a JPEG’s time is read from XMP that is split into segments', async () => {
  const xmpSegment = (text) => Buffer.from(`http://ns.adobe.com/xmp/extension/\0${'0'.repeat(40)}${text}`);
  const segments = [
    xmpSegment('</rdf:RDF>'),
    xmpSegment('<rdf:RDF><pdf:CreationDate>2021-06-01T10:00:00+02:00</pdf:CreationDate>'),
  ];
  expect((await read('a.jpg', jpegWith(...segments))).taken).toBe(TAKEN);
});

test('a HEIC’s tags are found far from the start of the file', async () => {
  const heic = Buffer.from(samples['long-ftyp.heic']);
  const shift = 300_000;
  // The test inserts zeros before the data, so every offset in the `iloc` table must grow by the same amount.
  const table = heic.indexOf('iloc');
  const data = heic.indexOf('mdat') + 4;
  for (let offset = table + 4; offset < table + heic.readUInt32BE(table - 4) - 7; offset += 2)
    if (
      heic.readUInt32BE(offset) >= data &&
      heic.readUInt32BE(offset) < heic.length &&
      heic.readUInt32BE(offset + 4) < heic.length &&
      heic.readUInt16BE(offset - 2) === 1
    ) {
      heic.writeUInt32BE(heic.readUInt32BE(offset) + shift, offset);
    }
  heic.writeUInt32BE(heic.readUInt32BE(data - 8) + shift, data - 8);
  const moved = Buffer.concat([heic.subarray(0, data), Buffer.alloc(shift), heic.subarray(data)]);
  expect(await read('a.heic', moved)).toMatchObject({ taken: TAKEN, rating: 3 });
});

test.each([
  ['track', ['c.mp3', 'b.mp3', 'a.mp3', 'd.md']],
  ['title', ['b.mp3', 'd.md', 'c.mp3', 'a.mp3']],
  ['artist', ['c.mp3', 'b.mp3', 'a.mp3', 'd.md']],
])('the tracks of a vinyl record and a text are sorted by %s', async (key, expected) => {
  const track = (trackTag, title) =>
    mp3WithFrames({
      TRCK: Buffer.from(`\0${trackTag}`),
      TIT2: Buffer.from(`\0${title}`),
      TPE1: Buffer.from(`\0${trackTag}`),
    });
  const folder = folderWith({
    'a.mp3': track('B1', 'Tea'),
    'b.mp3': track('A10', 'Art'),
    'c.mp3': track('A2', 'Sea'),
    'd.md': '# Map',
  });
  expect(await namesIn(folder, { keys: [{ key }] })).toEqual(expected);
});

test.each([
  ['oldest first by default', undefined, ['c.mp4', 'b.jpg', 'a.txt']],
  ['newest first if the sort is descending', [{ key: 'taken', direction: 'desc' }], ['b.jpg', 'c.mp4', 'a.txt']],
])('groups by day taken are ordered %s', async (_, keys, expected) => {
  const { 'red.jpg': red, 'film.mp4': film } = mediaSamples();
  const folder = folderWith({ 'a.txt': '', 'b.jpg': red, 'c.mp4': film });
  expect(await namesIn(folder, { groupBy: 'taken', keys })).toEqual(expected);
});

test.each([
  ['image', 'cr3 raf orf rw2 pef nrw hif jxl'],
  ['video', '3gp m2ts mts ogv vob'],
  ['audio', 'aif ape wv mka dsf caf'],
  ['code', 'ts'],
  ['file', 'm3u'],
])('the kind is %s for the extensions %s', (kind, extensions) => {
  for (const extension of extensions.split(' ')) expect(kindOf(`a.${extension.toUpperCase()}`, false)).toBe(kind);
});
