import fs from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { PLATFORM } from '../disk/fs/fs.ts';
import { exportDir } from '../library/index.ts';
import { allowsSpecialCharacters } from '../testing/abilities.ts';
import { mediaSamples } from '../testing/folders.ts';
import { program } from '../testing/programs.ts';
import { setUpJobs } from '../testing/unit.ts';

/** Exports the folder `c` among `items` to the file `name`, and reads that file. */
async function exportAndRead(items, as, name, options = {}) {
  const { at, trashed } = setUpJobs(items);
  const { leftOut } = await exportDir(at('c'), {}, { as, to: at(name), recursive: true, ...options });
  return { at, trashed, text: fs.readFileSync(at(name), 'utf8'), leftOut: leftOut.map(({ path }) => path) };
}

const UNLISTABLE_NAMES = ['cover.jpg', ...(allowsSpecialCharacters ? ['line\nbreak.mp3'] : [])];

test('a playlist lists every kind of audio file in order, including subfolders', async () => {
  const others = ['a.mp3', 'b.aif', 'c.ape', 'd.wv', 'e.mka', 'f.dsf'];
  const names = ['CD1/2.mp3', 'CD1/10.mp3', 'CD2/1.mp3', 'CD10/1.mp3', ...others];
  const { text, leftOut } = await exportAndRead(
    [...names, ...UNLISTABLE_NAMES].map((name) => `c/${name}`),
    'playlist',
    'c/all.m3u8',
  );
  expect(text.split('\n').filter((line) => /^[^#]/.test(line))).toEqual(names);
  expect(leftOut).toEqual(UNLISTABLE_NAMES);
});

test.for(['c/all.m3u8', 'all.m3u8'])('mpv plays %s in order, even with unusual file names', async (name, context) => {
  const mpv = program(context, 'mpv');
  const { 'alpha.mp3': alpha, 'beta.flac': beta } = mediaSamples();
  const names = ['z 100%.mp3', '#EXTM3U é.flac', allowsSpecialCharacters ? 'http:a.mp3' : 'a.mp3'];
  const items = {
    [`c/${names[0]}`]: alpha,
    [`c/${names[1]}`]: beta,
    [`c/${names[2]}`]: alpha,
    'c/pages.yaml': `order: ${JSON.stringify(names)}`,
  };
  const { at, text } = await exportAndRead(items, 'playlist', name);
  expect(text).toMatch(/^#EXTM3U\n#EXTINF:3,z 100%\n/);
  const played = String(
    mpv('--no-config', '--ao=null', '--end=0.01', '--quiet', '--term-playing-msg=played $' + '{filename}', at(name)),
  );
  expect(played.match(/(?<=^played ).*/gm)).toEqual(names);
});

/** Each link's depth, text and path, as a Markdown parser reads them. */
const linksIn = (text) =>
  new MarkdownIt({ html: true })
    .parse(text, {})
    .filter(({ type }) => type === 'inline')
    .map(({ level, children: [link, ...rest] }) =>
      [
        (level - 3) / 2,
        rest.map(({ type, content }) => (type === 'text' ? content : `<${type}>`)).join(''),
        decodeURIComponent(link.attrGet('href')),
      ]
        .join(' ')
        .replace('<link_close>', ''),
    );

const BOOK = {
  'c/preface.md': '---\ntitle: "Why <b> & *how*"\n---\n# Not this',
  'c/one/tea.md': '# Tea [hot]',
  'c/one/README.md': '# Part one',
  'c/two/a (b) #1 100%_é_.md': '',
  'c/two/map.png': '',
  'c/pages.yaml': 'order: [preface, two, one]',
};

test('SUMMARY.md is a nested list of the Markdown files, with escaped titles', async () => {
  const lines = [
    '0 Why <b> & *how* preface.md',
    '0 two ',
    '1 a (b) #1 100%_é_ two/a (b) #1 100%_é_.md',
    '0 Part one one/README.md',
    '1 Tea [hot] one/tea.md',
  ];
  const { text, leftOut } = await exportAndRead(BOOK, 'contents', 'c/SUMMARY.md');
  expect(linksIn(text)).toEqual(lines);
  expect(leftOut).toEqual(['two/map.png']);
});

test('a table of contents with another name also lists files that are not Markdown', async () => {
  const { text } = await exportAndRead(BOOK, 'contents', 'list.md');
  expect(linksIn(text)).toContain('1 map.png c/two/map.png');
});

test('text files in any encoding are joined, with a blank line between them', async () => {
  const items = {
    'c/a.md': '\ufeffüber\r\n\r\n\r\n',
    'c/b.txt': Buffer.from('\ufeffcafé', 'utf16le'),
    'c/c.md': '',
    'c/d': Buffer.from('\n  señor\n', 'latin1'),
    'c/e.txt': Buffer.of(0xff, 0xd8, 0xff, 0, 0),
    'c/f.png': '',
  };
  expect(await exportAndRead(items, 'text', 'c/all.md')).toMatchObject({
    text: 'über\n\ncafé\n\n  señor\n',
    leftOut: ['f.png', 'e.txt'],
  });
});

test.runIf(PLATFORM.hasFreedesktopTrash)(
  'a source that is also the target is left out of the result and goes to the trash',
  async () => {
    const { text, trashed } = await exportAndRead({ 'c/a.md': 'a', 'c/b.md': 'b' }, 'text', 'c/b.md', { force: true });
    expect(text).toBe('a\n');
    expect(trashed()).toEqual({ 'b.md': 'b' });
  },
);
