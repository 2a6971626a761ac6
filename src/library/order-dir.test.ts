import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allowsInvalidUtf8, hasLinks, hasPipes } from '../testing/abilities.ts';
import { fill } from '../testing/folders.ts';
import { folderWith, namesIn } from '../testing/unit.ts';
import { MetadataCache, nameComparator, orderDir, shuffle, walkDir } from './index.ts';

test.each([
  [
    { keys: [{ key: 'nameDate' }] },
    ['z 3 March 2019.txt', 'y 2020-01-02 at 9.00.00.png', 'IMG_20200102_101500.jpg', 'a 2020-13-45'],
  ],
  [{ keys: [{ key: 'nameDate', direction: 'desc' }] }, ['b 2021-01-01', 'c 24.12.2020.txt', 'a']],
  [{ keys: [{ key: 'suffix', order: ['old', 'draft'] }] }, ['z.md', 'b.old.md', 'a.draft.md', 'a.alt.md']],
  [{ keys: [{ key: 'extension', direction: 'desc' }] }, ['a.zip', 'b.MD', 'c.md', 'README']],
  [{ keys: [{ key: 'type' }] }, ['z.zip', 'y.mp3', 'x.png']],
  [
    { keys: [{ key: 'version' }] },
    ['a-v2.zip', 'b-1.0.0-alpha', 'b-1.0.0-alpha.1', 'b-1.0.0-alpha.beta', 'b-1.0.0', 'b-1.0.0.1', 'README'],
  ],
  [{ folders: 'last', folderKeys: [{ key: 'name', direction: 'desc' }] }, ['a', 'b', 'y/', 'x/']],
  [{ groupBy: 'initial', locale: 'de', keys: [{ key: 'name', direction: 'desc' }] }, ['1', 'Ärger', 'apfel', 'birne']],
  [{ locale: 'sv' }, ['07ae', '10Ch', '07٣_']],
  [{ names: { decimal: true } }, ['v1.2.9', 'v1.2.10']],
  [{ keys: [{ value: ({ name }) => name.length, direction: 'desc' }] }, ['ccc', 'aa', 'bb']],
  [{ rules: [({ name }) => (name === 'b' ? 0 : undefined), { match: { name: 'b' }, precedence: -1 }] }, ['b', 'a']],
])('the spec %j gives the order %j', async (spec, expected) => {
  expect(await namesIn(folderWith(expected), spec)).toEqual(expected.map((name) => name.replace('/', '')));
});

test.each([
  [{ nameIgnoreCase: 'B.MD' }, ['b.md']],
  [{ glob: '*.{md,txt}' }, ['b.md', 'c.draft.txt']],
  [{ glob: '[!a-c]?c*' }, ['docs', 'src']],
  [{ regex: 'b' }, []],
  [{ extension: 'txt', startsWith: 'c' }, ['c.draft.txt']],
  [{ suffix: 'draft' }, ['c.draft.txt']],
  [{ pathGlob: '**/top/*.md' }, ['b.md']],
  [{ noneOf: [{ type: 'folder' }, { endsWith: 'md' }] }, ['c.draft.txt']],
  [JSON.parse('{"if": {"type": "folder"}, "then": {"name": "src"}, "else": {"name": "b.md"}}'), ['src', 'b.md']],
  [{ child: { name: 'deep' } }, ['src']],
  [{ descendant: { extension: 'ts' } }, ['src']],
  [
    {
      allOf: [
        { parent: { name: 'top' } },
        { ancestor: { glob: 'orderdir-*' } },
        { not: { sibling: { name: 'b.md' } } },
      ],
    },
    ['b.md'],
  ],
])('the matcher %j matches %j', async (match, expected) => {
  const folder = join(
    folderWith(['top/b.md', 'top/c.draft.txt', 'top/docs/', 'top/src/deep/x.ts', 'top/src/~']),
    'top',
  );
  if (hasLinks) fs.symlinkSync('..', join(folder, 'docs', 'loop'));
  fs.mkdirSync(join(folder, '_mark'));
  const names = await namesIn(folder, {
    rules: [
      { match: { name: '_mark' }, precedence: -1 },
      { match, precedence: 'first' },
    ],
  });
  expect(names.slice(0, names.indexOf('_mark'))).toEqual(expected);
});

test('patterns that would make a native RegExp hang finish quickly', async () => {
  const rules = [{ regex: '(a+)+b' }, { glob: '*a*a*a*a*a*a*a*a*a*a*a*a*b' }].map((match) => ({
    match,
    precedence: 'first',
  }));
  expect(await namesIn(folderWith(['a'.repeat(200), '0']), { rules })).toEqual(['0', 'a'.repeat(200)]);
});

test.each([
  [{ keys: [{ key: 'colour' }] }, /^keys\[0\]\.key: expected one of/],
  [{ locale: 'tlh' }, /^locale: this runtime has no sort order for "tlh"$/],
  [{ locale: 'de-u-co-pinyin' }, /^locale: /],
  [{ names: { alphabet: 'a1' } }, /^names\.alphabet: digits/],
  [{ rules: [{ match: { regex: '(' }, precedence: 1 }] }, /^rules\[0\]\.match\.regex: missing closing/],
  [{ folder: 'first' }, /^folder: unknown field$/],
])('the invalid spec %j is rejected', async (spec, message) => {
  await expect(orderDir(folderWith([]), spec)).rejects.toThrow(message);
});

test('numbers that are too long for the collator compare by value', () => {
  const numbers = ['9'.repeat(253), '1'.repeat(254), '9'.repeat(300), '1'.repeat(301), `${'1'.repeat(300)}2`];
  expect(numbers.toReversed().sort(nameComparator())).toEqual(numbers);
});

test('a shuffle gives each order about equally often', () => {
  const counts = {};
  for (let seed = 0; seed < 6000; seed++) {
    const order = shuffle('abc', seed).join('');
    counts[order] = (counts[order] ?? 0) + 1;
  }
  expect(Object.values(counts).map((count) => Math.abs(count - 1000) < 100)).toEqual(Array(6).fill(true));
});

test.runIf(hasLinks && hasPipes && allowsInvalidUtf8)(
  'unusual items are all listed, and a FIFO named pages.yaml is not read',
  async () => {
    const folder = folderWith({ 'junk.asar': 'x', 'real/': '' });
    for (const byte of [0xe4, 0xf6])
      fs.writeFileSync(Buffer.concat([Buffer.from(`${folder}/x`), Buffer.of(byte)]), 'x'.repeat(byte));
    for (const [target, name] of [
      ['nowhere', 'dangling'],
      ['loop', 'loop'],
      ['.', 'self'],
    ])
      fs.symlinkSync(target, join(folder, name));
    execFileSync('mkfifo', [join(folder, 'pages.yaml')]);
    const found = [];
    for await (const { name, type, size } of walkDir(folder)) found.push([name, type === 'file' ? size : type]);
    expect(found).toEqual([
      ['real', 'folder'],
      ['self', 'folder'],
      ['dangling', 'symlink'],
      ['junk.asar', 1],
      ['loop', 'symlink'],
      ['pages.yaml', 0],
      ['x\udce4', 0xe4],
      ['x\udcf6', 0xf6],
    ]);
  },
);

test('a cache never gives stale names or sizes', async () => {
  const folder = folderWith({ a: '1', b: '22' });
  fs.utimesSync(folder, 1, 1);
  const cache = new MetadataCache();
  const list = async () =>
    (await orderDir(folder, { keys: [{ key: 'size' }] }, { cache })).entries.map(({ name }) => name);
  expect(await list()).toEqual(['a', 'b']);
  fill(folder, { a: '333' });
  expect(await list()).toEqual(['b', 'a']);
  fill(folder, ['c']);
  expect(await list()).toEqual(['c', 'b', 'a']);
});

test('an aborted call rejects', async () => {
  await expect(orderDir(folderWith([]), {}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});
