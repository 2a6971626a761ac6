import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { OrderDirError } from '../../engine/errors.ts';
import { baseName } from '../../engine/names/split.ts';
import { nameErrorOf } from '../../engine/names/validity.ts';
import { readLineLayout } from '../../engine/pages/line-layout.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { withMoved } from '../../engine/pages/sequence.ts';
import { readYamlLayout } from '../../engine/pages/yaml-layout.ts';
import {
  moveInManualOrder,
  orderDir,
  readManualOrder,
  resetManualOrder,
  setDefaultOrder,
} from '../../library/index.ts';
import { allowsSpecialCharacters, hasLinks, hasModes, isDriveCaseSensitive } from '../../testing/abilities.ts';
import { pagesText } from '../../testing/folders.ts';
import { folderWith, namesIn } from '../../testing/unit.ts';

const DIFFICULT_NAMES = [
  '1.10',
  '007',
  'null',
  '#draft',
  'a: b',
  'a.jpg',
  'a.png',
  'a',
  'v1.2',
  'v1.10',
  '01. Intro.mp3',
  'index',
  'index.md',
  'yes',
  '~',
  ' pad ',
  'q"\\',
  'nl\n',
  '\x01\x7f\x85',
  '\u2028\ufeff',
  'é',
  'e\u0301',
  '- x',
  '[y]',
  'p.q.r.s',
  'p.q',
  'pages.md',
];
const INITIAL_CONTENTS = [
  null,
  'defaultOrder: NATURAL_REVERSED\n',
  'order: [ghost, a.png, 007, null, index] # c\n',
  'order: [a, ..., index, p.q]\n',
  'order:\n- ./v1.2\n- gone\n- a\n- a\n',
];

const isPortable = (name) => !nameErrorOf(name, true) && name === name.toLowerCase();

test('random moves of items with difficult names give exactly the wanted order, and drop no entry', async () => {
  const moves = fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), fc.nat(), fc.boolean()), {
    minLength: 1,
    maxLength: 5,
  });
  const entriesOf = async (folder) =>
    fs.existsSync(join(folder, 'pages.yaml'))
      ? (await parsePages(Buffer.from(pagesText(folder)))).entries.map(({ text }) => text)
      : [];
  const property = fc.asyncProperty(
    fc.subarray(
      allowsSpecialCharacters && isDriveCaseSensitive ? DIFFICULT_NAMES : DIFFICULT_NAMES.filter(isPortable),
      { minLength: 2 },
    ),
    fc.constantFrom(...INITIAL_CONTENTS),
    moves,
    async (names, start, steps) => {
      const folder = folderWith(names, start);
      for (const [picks, anchor, isBefore] of steps) {
        const shown = await namesIn(folder);
        const entries = await entriesOf(folder);
        const moved = picks.map((pick) => shown[pick % shown.length]);
        const to = { [isBefore ? 'before' : 'after']: shown[anchor % shown.length] };
        await moveInManualOrder(folder, moved, to);
        const expected = withMoved(
          { order: shown },
          shown.filter((name) => moved.includes(name)),
          to,
        ).order;
        expect(await namesIn(folder, { keys: [{ key: 'manual' }] })).toEqual(expected);
        expect(await entriesOf(folder)).toEqual(expect.arrayContaining(entries));
        if (new Set(names.map(baseName)).size === names.length && !entries.includes('...'))
          expect(await namesIn(folder, { keys: [{ key: 'manual', strict: true }] })).toEqual(expected);
        if (start === null && (await entriesOf(folder)).length > 0)
          expect(parse(pagesText(folder), { version: '1.1' }).order).toEqual(await entriesOf(folder));
      }
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

test('the reader never crashes on random text, and its fast path agrees with the YAML parser', async () => {
  const pieces = [
    'order:\n',
    'order: []\n',
    '  - ',
    '- ',
    '\n',
    '\n  - a\n',
    '\n  - ',
    'a',
    '01',
    'null',
    '"',
    '"b"',
    "'",
    "'c'",
    '(',
    '#',
    '+',
    'é',
    ' ',
    '\t',
    ' #',
    ':',
    '[',
    ']',
    ',',
    '&x ',
    '*x',
    '.',
    '\\',
    '---\n',
    'defaultOrder: NATURAL\n',
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), async (parts) => {
    const text = `order:\n  - ${parts.join('')}`;
    await parsePages(Buffer.from(parts.join(''))).catch((error) => expect(error).toBeInstanceOf(OrderDirError));
    const quick = readLineLayout(text);
    if (quick) expect(readYamlLayout(text)).toMatchObject({ entries: quick.entries, defaultOrder: quick.defaultOrder });
  });
  await fc.assert(property, { seed: 5, numRuns: 4000 });
});

test.each([
  ['writes only as many entries as it needs', null, 'order:\n  - c\n'],
  [
    'keeps comments, indentation and line ends',
    '# top\r\norder:\r\n    - a # one\r\n    # about c\r\n    - "c"\r\n# end\r\n',
    '# top\r\norder:\r\n    # about c\r\n    - "c"\r\n    - a # one\r\n# end\r\n',
  ],
  ['keeps flow style, and entries that match nothing', 'order: [02, a, c] # x\n', 'order: [02, c, a] # x\n'],
  ['keeps the comments of an empty document', '---\n# mine\n', '---\n# mine\norder:\n  - c\n'],
  ['keeps single quotes', "order:\n- 'a' # one\n- c\n", "order:\n- c\n- 'a' # one\n"],
  [
    'corrects the letter case of keys',
    'Order:\n  - a\nDefaultOrder: natural\n',
    'order:\n  - c\n  - a\ndefaultOrder: NATURAL\n',
  ],
])('a move %s', async (_, before, after) => {
  const folder = folderWith(['a.md', 'b.md', 'c.md', '.hidden'], before);
  await moveInManualOrder(folder, ['c.md'], { first: true });
  expect(pagesText(folder)).toBe(after);
});

test('items that share a base name get exact entries', async () => {
  const folder = folderWith(['a.jpg', 'a.png', 'b.png']);
  await moveInManualOrder(folder, ['a.jpg'], { last: true });
  expect(pagesText(folder)).toBe('order:\n  - "./a.png"\n  - b\n  - "./a.jpg"\n  - a\n');
});

const CLEAN = 'order:\n  - école\n  - b\n';
test.each([
  ['a BOM', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 big-endian without a BOM', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['no-break spaces', CLEAN.replace(':', ':\u00a0').replaceAll(' ', '\u00a0')],
  ['CR line ends', CLEAN.replaceAll('\n', '\r')],
  ['decomposed accents', CLEAN.normalize('NFD')],
  ['full names', 'order:\n  - école.md\n  - b/\n'],
])('a file with %s gives the same order as a plain UTF-8 file', async (_, content) => {
  expect(await namesIn(folderWith(['a.md', 'b/', 'école.md'], content))).toEqual(['école.md', 'b', 'a.md']);
});

test.each([
  ['name: Deploy\non: push\n', /line 1: the key "name"/],
  ['- a\n', /line 1: it has no "order"/],
  ['order:\n  - a\n  - "b', /line 3/],
  ['order:\n<<<<<<< HEAD\n  - a\n=======\n  - b\n>>>>>>> x\n', /line 2: it holds merge conflict/],
  ['defaultOrder: RANDOM\n', /line 1: "defaultOrder" must be/],
  ['order: [a]\n---\norder: [b]\n', /several YAML documents/],
])('the unusable file %j is reported and never changed', async (content, message) => {
  const folder = folderWith(['a', 'b'], content);
  await expect(moveInManualOrder(folder, ['b'], { first: true })).rejects.toThrow(message);
  await expect(resetManualOrder(folder)).rejects.toThrow(message);
  expect(pagesText(folder)).toBe(content);
  expect((await orderDir(folder, { keys: [{ key: 'manual' }] })).warnings).toEqual([expect.stringMatching(message)]);
});

test('pages.yaml is not created in .github/workflows', async () => {
  const folder = join(folderWith(['.github/workflows/a', '.github/workflows/b']), '.github/workflows');
  await expect(moveInManualOrder(folder, ['b'], { first: true })).rejects.toThrow(/workflow/);
  expect(fs.readdirSync(folder)).toEqual(['a', 'b']);
});

test.runIf(hasLinks && hasModes)(
  'a pages.yaml that is a link stays a link, and its target keeps its permissions',
  async () => {
    const folder = folderWith({ a: '', b: '', '.real': 'order: []\n' });
    fs.chmodSync(join(folder, '.real'), 0o640);
    fs.symlinkSync('.real', join(folder, 'pages.yaml'));
    await setDefaultOrder(folder, 'NATURAL_REVERSED');
    expect(fs.readFileSync(join(folder, '.real'), 'utf8')).toBe('order: []\ndefaultOrder: NATURAL_REVERSED\n');
    expect(fs.statSync(join(folder, '.real')).mode & 0o777).toBe(0o640);
  },
);

test('a reset deletes a file that has no comments', async () => {
  const folder = folderWith(['b'], 'order:\n  - b\n');
  await resetManualOrder(folder);
  expect(fs.readdirSync(folder)).toEqual(['b']);
});

test('a reset keeps the comments of a file, above an empty list', async () => {
  const folder = folderWith(['b'], '# mine\norder:\n  - b\n');
  await resetManualOrder(folder);
  expect(pagesText(folder)).toBe('# mine\norder: []\n');
});

test('a misspelt key gives a warning even if manual order was not requested', async () => {
  const { warnings } = await orderDir(folderWith(['a'], 'order: # mine\n  - a\ndefaultOder: NATURAL\n'));
  expect(warnings).toEqual([expect.stringMatching(/line 3: the key "defaultOder"/)]);
});

test('another tool’s pages.yaml gives no warning if manual order was not requested', async () => {
  const { warnings } = await orderDir(folderWith(['a'], 'title: Home\norder: 3\n'));
  expect(warnings).toEqual([]);
});

test('the library’s error for an unusable file names the file, the line and the cause', async () => {
  const folder = folderWith(['a', 'b'], 'name: Deploy\n');
  const cause = 'pages.yaml: line 1: the key "name" is not "order" or "defaultOrder"';
  await expect(readManualOrder(folder)).rejects.toMatchObject({ message: cause });
  await expect(resetManualOrder(folder)).rejects.toMatchObject({ message: `The order was not saved: ${cause}` });
});

test('a byte that is not UTF-8 does not damage the other entries', async () => {
  const folder = folderWith(['a', 'café', 'über'], Buffer.from('order:\n  - \xc3\xbcber\n  - caf\xe9', 'latin1'));
  await moveInManualOrder(folder, ['a'], { first: true });
  expect(pagesText(folder)).toBe('order:\n  - a\n  - über\n  - café\n');
});

test('only 50 warnings are listed, followed by the number of the others', async () => {
  const { warnings } = await orderDir(folderWith(['a'], `order:\n${'  - gone\n'.repeat(5000)}`));
  expect(warnings).toHaveLength(51);
  expect(warnings.at(-1)).toContain('and 4,950 more');
});

const manyEntries = (count, format) => Array.from({ length: count }, (_, n) => format(`n${n}`));
test.each([
  ['a flow list', `order: [${manyEntries(60_000, String).join(', ')}] # end\n`],
  ['JSON', JSON.stringify({ order: manyEntries(60_000, String) }, null, 1)],
  ['anchors', `---\nOrder:\n# first\n${manyEntries(60_000, (name) => `- &${name} '${name}'\n`).join('')}- *n5 # end\n`],
])('a long order is read and changed as %s', async (_, text) => {
  const folder = folderWith(['n7', 'n59999', 'n300', 'n5'], text);
  expect(await namesIn(folder)).toEqual(['n5', 'n7', 'n300', 'n59999']);
  const { entries } = await parsePages(Buffer.from(text));
  expect(text.split('\n')[entries[59_000].line - 1]).toContain('n59000');
  await moveInManualOrder(folder, ['n300'], { first: true });
  expect(await namesIn(folder)).toEqual(['n300', 'n5', 'n7', 'n59999']);
  expect(pagesText(folder).match(/#.*/g)?.sort()).toEqual(text.match(/#.*/g)?.sort());
});
