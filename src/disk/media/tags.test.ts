import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kindOf } from '../../engine/kinds.ts';
import { mediaSamples } from '../../testing/folders.ts';
import { folderWith, namesIn } from '../../testing/unit.ts';
import { readMedia } from './read.ts';

const { 'alpha.mp3': mp3, 'beta.flac': flac } = mediaSamples();
const samples = mediaSamples('tags');
const read = (name, bytes) => readMedia(join(folderWith({ [name]: bytes }), name));
const word = (value) => Buffer.of(value >> 24, value >> 16, value >> 8, value);
const TAKEN = Date.parse('2021-06-01T10:00:00+02:00');

function withFrames(frames: Record<string, Buffer>) {
  const body = Buffer.concat(
    Object.entries(frames).flatMap(([id, content]) => [
      Buffer.from(id),
      word(content.length),
      Buffer.alloc(2),
      content,
    ]),
  );
  const audio = mp3.subarray(10 + (mp3[7] << 14) + (mp3[8] << 7) + mp3[9]);
  return Buffer.concat([Buffer.from('ID3\x03\0\0'), word(body.length), body, audio]);
}

test.each([0, 1, 64, 128, 196, 255].map((value, stars) => [value, stars || undefined]))(
  'POPM %i is %s stars',
  async (value, rating) => {
    expect((await read('a.mp3', withFrames({ POPM: Buffer.of(0x78, 0, value) }))).rating).toBe(rating);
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
const chunk = (name, content) => Buffer.concat([Buffer.from(name), word(content.length).reverse(), content]);
const segment = (content) => Buffer.concat([Buffer.of(0xff, 0xe1), word(content.length + 2).subarray(2), content]);
const jpegWith = (...segments) => {
  const plain = mediaSamples('pictures')['halves.jpg'];
  return Buffer.concat([plain.subarray(0, 2), ...segments.map(segment), plain.subarray(2)]);
};

test('an AVI says what its header does when it is cut short, and what its XMP does', async () => {
  const avi = samples['film.avi'];
  const cut = Buffer.concat([avi.subarray(0, 200), chunk('IDIT', Buffer.from('2009/10/27 12:14:34\0'))]);
  const taken = new Date(2009, 9, 27, 12, 14, 34).getTime();
  expect(await read('a.avi', cut)).toEqual({ duration: 2, width: 32, height: 16, taken });
  const tagged = Buffer.concat([avi, chunk('_PMX', xmp('<a xmp:Rating="4" xmpDM:album="Sjö &amp; Mum\'s"/>'))]);
  expect(await read('a.avi', tagged)).toMatchObject({ rating: 4, album: "Sjö & Mum's", width: 32 });
});

test.each([
  ['02 202106 19 01 100001', '2021-06-01T10:00:01+01:00'],
  ['27 202106 19 01 00000301', '2021-06-01T00:00:01-03:30'],
])('a camcorder’s clock %s is %s', async (hex, time) => {
  const note = Buffer.concat([Buffer.from('MDPM'), Buffer.from(`0718${hex.replaceAll(' ', '')}70caf4ffff`, 'hex')]);
  expect((await read('a.mts', Buffer.concat([samples['camera.mts'], note]))).taken).toBe(Date.parse(time));
});

test('a JPEG has its time from a trail camera’s note, or from XMP in pieces', async () => {
  const directory = (tag, type, count, value) => `0001${tag}${type}${count}${value}00000000`;
  const exif = Buffer.from(
    `4578696600004d4d002a00000008${directory('8769', '0004', '00000001', '0000001a')}` +
      `${directory('927c', '0007', '00000022', '0000002c')}01f1${'00'.repeat(20)}050004000a0003001000e407`,
    'hex',
  );
  expect((await read('a.jpg', jpegWith(exif))).taken).toBe(new Date(2020, 2, 16, 10, 4, 5).getTime());
  const piece = (text) => Buffer.from(`http://ns.adobe.com/xmp/extension/\0${'0'.repeat(40)}${text}`);
  const pieces = [
    piece('</rdf:RDF>'),
    piece('<rdf:RDF><pdf:CreationDate>2021-06-01T10:00:00+02:00</pdf:CreationDate>'),
  ];
  expect((await read('a.jpg', jpegWith(...pieces))).taken).toBe(TAKEN);
});

test('a HEIC’s tags are found wherever they lie', async () => {
  const heic = Buffer.from(samples['long-ftyp.heic']);
  const far = 300_000;
  // Each offset in the table of items is moved on by as much as the data are.
  const [table, data] = [heic.indexOf('iloc'), heic.indexOf('mdat') + 4];
  for (let at = table + 4; at < table + heic.readUInt32BE(table - 4) - 7; at += 2)
    if (
      heic.readUInt32BE(at) >= data &&
      heic.readUInt32BE(at) < heic.length &&
      heic.readUInt32BE(at + 4) < heic.length &&
      heic.readUInt16BE(at - 2) === 1
    ) {
      heic.writeUInt32BE(heic.readUInt32BE(at) + far, at);
    }
  heic.writeUInt32BE(heic.readUInt32BE(data - 8) + far, data - 8);
  const moved = Buffer.concat([heic.subarray(0, data), Buffer.alloc(far), heic.subarray(data)]);
  expect(await read('a.heic', moved)).toMatchObject({ taken: TAKEN, rating: 3 });
});

test('a record’s tracks go by side and number, and titles and artists sort', async () => {
  const track = (place, title) =>
    withFrames({ TRCK: Buffer.from(`\0${place}`), TIT2: Buffer.from(`\0${title}`), TPE1: Buffer.from(`\0${place}`) });
  const folder = folderWith({
    'a.mp3': track('B1', 'Tea'),
    'b.mp3': track('A10', 'Art'),
    'c.mp3': track('A2', 'Sea'),
    'd.md': '# Map',
  });
  const by = async (key) => (await namesIn(folder, { keys: [{ key }] })).map(([letter]) => letter).join('');
  expect([await by('track'), await by('title'), await by('artist')]).toEqual(['cbad', 'bdca', 'cbad']);
});

test('groups by the day taken go the way of that key', async () => {
  const { 'red.jpg': red, 'film.mp4': film } = mediaSamples();
  const folder = folderWith({ 'a.txt': '', 'b.jpg': red, 'c.mp4': film });
  expect(await namesIn(folder, { groupBy: 'taken' })).toEqual(['c.mp4', 'b.jpg', 'a.txt']);
  expect(await namesIn(folder, { groupBy: 'taken', keys: [{ key: 'taken', direction: 'desc' }] })).toEqual([
    'b.jpg',
    'c.mp4',
    'a.txt',
  ]);
});

test.each([
  ['image', 'cr3 raf orf rw2 pef nrw hif jxl'],
  ['video', '3gp m2ts mts ogv vob'],
  ['audio', 'aif ape wv mka dsf caf'],
  ['code', 'ts'],
  ['file', 'm3u'],
])('%s: %s', (kind, extensions) => {
  expect([...new Set(extensions.split(' ').map((extension) => kindOf(`a.${extension.toUpperCase()}`, false)))]).toEqual(
    [kind],
  );
});
