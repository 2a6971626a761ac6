import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { hasModes } from '../testing/abilities.ts';
import { mediaSamples, pagesText } from '../testing/folders.ts';
import { program } from '../testing/programs.ts';
import { folderWith } from '../testing/unit.ts';

const isPosix = process.platform !== 'win32';
const CLI = resolve('out/library/cli.mjs');
const run = (cwd, ...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
const sample = () =>
  folderWith({ 'a10.txt': '1', 'a2.txt': '333', 'z/y/x.md': '', '.dot': '', 'spec.json': '{"folders":"last"}' });

test.each([
  [['ls'], 'z\na2.txt\na10.txt\nspec.json\n'],
  [['ls', '--sort', 'size:desc,name', '--folders', 'mixed'], 'spec.json\na2.txt\na10.txt\nz\n'],
  [['ls', '--spec', '@spec.json', '--all', '--offset', '3', '--limit', '2', '-0'], 'spec.json\0z\0'],
  [
    ['tree', '--ascii', '--exclude', '*.json', '--exclude', 'a1*'],
    '.\n|-- z/\n|   `-- y/\n|       `-- x.md\n`-- a2.txt\n',
  ],
  [['tree', '--compact', '--child-limit', '1'], '.\n├── z/y/\n│   └── x.md\n└── … 3 more\n'],
  [['tree', '--flat', '--depth', '2', '--child-limit', '2'], 'z\nz/y\na2.txt\n'],
])('the arguments %j print the expected list', (args, stdout) => {
  expect(run(sample(), ...args)).toMatchObject({ stdout, stderr: '', status: 0 });
});

test('--json and --long give type, size and time', () => {
  const folder = folderWith({ a: '123' });
  fs.utimesSync(join(folder, 'a'), 86_400, 86_400);
  expect(JSON.parse(run(folder, 'ls', '--json').stdout)).toEqual([
    { name: 'a', path: join(folder, 'a'), type: 'file', size: 3, mtime: 86_400_000 },
  ]);
  expect(run(folder, 'ls', '--long').stdout).toBe('file               3 1970-01-02T00:00:00Z a\n');
});

test.each([
  [['ls', '--sort', 'colour'], 2, /--sort colour: keys\[0\]\.key/],
  [['ls', '--locale', '!!'], 2, /--locale: "!!" is not a language tag/],
  [['ls', '--spec', '{'], 2, /--spec: not valid JSON/],
  [['ls', '--limit', '-1'], 2, /--limit/],
  [['ls', '--lmit'], 2, /unknown option '--lmit'/],
  [['move', '.', 'z'], 2, /exactly one of/],
  [['move', '.', 'nope', '--first'], 1, /"nope" is not in this folder/],
  [['ls', 'nope'], 1, /nope: it does not exist/],
])('%j fails with one line', (args, status, message) => {
  const result = run(sample(), ...args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^orderdir: .*\n$/) });
  expect(result.stderr).toMatch(message);
});

test('moves made at the same time are all kept', async () => {
  const folder = folderWith([...'abcdefgh']);
  await Promise.all(
    [...'efgh'].map((name) => promisify(execFile)(process.execPath, [CLI, 'move', folder, name, '--first'])),
  );
  expect(run(folder, 'ls').stdout.replaceAll('\n', '')).toMatch(/^[efgh]{4}abcd$/);
});

test.runIf(isPosix)('a write that is interrupted leaves the old pages.yaml intact', () => {
  const folder = folderWith(['a', 'b'], 'order:\n  - a\n');
  const move = [process.execPath, CLI, 'move', folder, 'b', '--first'];
  expect(spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', ...move]).status).not.toBe(0);
  expect(pagesText(folder)).toBe('order:\n  - a\n');
});

test.runIf(isPosix)('the next write removes the temporary files of interrupted writes', () => {
  const folder = folderWith(['a', 'b'], 'order:\n  - a\n');
  const move = [process.execPath, CLI, 'move', folder, 'b', '--first'];
  spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', ...move]);
  fs.writeFileSync(join(folder, '.pages.yaml.0123456789ab.tmp'), 'ord');
  run(folder, ...move.slice(2));
  expect(fs.readdirSync(folder)).toEqual(['a', 'b', 'pages.yaml']);
  expect(pagesText(folder)).toBe('order:\n  - b\n  - a\n');
});

test('check reports what path-order skips and what matches nothing', () => {
  const folder = folderWith({
    'in/a.png': '',
    'in/b': '',
    'in/pages.yaml': 'order:\n  - a.png\n  - B\n',
    'site/pages.yaml': 'title: x\n',
  });
  expect(run(folder, 'check')).toMatchObject({ status: 0, stdout: '' });
  const { status, stdout } = run(folder, 'check', '--recursive');
  expect(status).toBe(1);
  expect(stdout.replaceAll(`${join(folder, 'in/pages.yaml')}: `, '').split('\n')).toEqual([
    'line 2: "a.png" is skipped by path-order tools, which need "a"',
    'line 3: "B" matches nothing; did you mean "b"?',
    '',
  ]);
});

test.each([
  ['order: [a]\ntitle: x\n', 'line 2: the key "title" is not "order" or "defaultOrder"'],
  ['order: a\n', 'line 1: "order" must be a list, with "- " before each name'],
  ['order:\n- [a]\n', 'line 2: an entry must be one name; put it in quotes'],
  ['order:\n=======\n', 'line 2: it holds merge conflict markers'],
])('check prints the cause of the broken file %j', (text, cause) => {
  const folder = folderWith(['a'], text);
  expect(run(folder, 'check')).toMatchObject({ status: 1, stdout: `${join(folder, 'pages.yaml')}: ${cause}\n` });
});

test.runIf(isPosix)('a closed pipe is not an error', () => {
  const folder = folderWith(Array.from({ length: 2000 }, (_, n) => `${n}`.padEnd(200, 'x')));
  expect(
    spawnSync('bash', ['-o', 'pipefail', '-c', '"$@" | head -c1', 'bash', process.execPath, CLI, 'ls', folder], {
      encoding: 'utf8',
    }),
  ).toMatchObject({ status: 0, stderr: '' });
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

test.runIf(canMount)('on a full disk, the old pages.yaml stays intact and no temporary file is left', () => {
  const script =
    'mount -t tmpfs -o size=4k none "$0" && cd "$0" && touch a b && echo "order: [a]" > pages.yaml; "$@" move . b --first; ls -A; cat pages.yaml';
  expect(
    spawnSync('unshare', ['-rm', 'sh', '-c', script, folderWith([]), process.execPath, CLI], { encoding: 'utf8' }),
  ).toMatchObject({
    stdout: 'a\nb\npages.yaml\norder: [a]\n',
    stderr: 'orderdir: The order was not saved: the disk is full\n',
  });
});

test.runIf(hasModes)('missing permissions are reported, and items whose size cannot be read are still listed', () => {
  const folder = folderWith(['locked/', 'read-only/a', 'read-only/b', 'names-only/a']);
  fs.cpSync('out/library', join(folder, 'cli'), { recursive: true });
  const modes = { '.': 0o755, locked: 0, 'read-only': 0o555, 'names-only': 0o444 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(join(folder, name), mode);
  // If the tests run as root, the command runs as `nobody`. That user may not have access to the installed Node, so
  // Node is copied.
  const node = join(folder, 'node');
  fs.copyFileSync(process.execPath, node);
  const asUser = (...args) =>
    spawnSync(node, ['cli/cli.mjs', ...args], {
      cwd: folder,
      encoding: 'utf8',
      ...(process.getuid() === 0 && { uid: 65_534, gid: 65_534 }),
    });
  const results = [
    asUser('ls', 'locked'),
    asUser('move', 'read-only', 'b', '--first'),
    asUser('ls', 'names-only', '--json'),
  ];
  for (const name of Object.keys(modes)) fs.chmodSync(join(folder, name), 0o755);
  expect(results[0]).toMatchObject({ status: 1, stderr: expect.stringContaining('locked: permission denied') });
  expect(results[1]).toMatchObject({ status: 1, stderr: 'orderdir: The order was not saved: permission denied\n' });
  expect(JSON.parse(results[2].stdout)).toMatchObject([{ name: 'a', size: null, mtime: null }]);
});

function folderWithLastItem() {
  const folder = folderWith({ 'appendix.md': '', 'b.md': '22', 'c.md': '1', 'in/y': '', 'in/x': '', 'in/none/': '' });
  expect(run(folder, 'move', '.', 'appendix.md', '--keep-last')).toMatchObject({ status: 0 });
  return folder;
}

test('move --keep-last puts the item after a rest marker', () => {
  expect(pagesText(folderWithLastItem())).toBe('order:\n  - in\n  - "..."\n  - appendix\n');
});

test('check accepts a rest marker', () => {
  expect(run(folderWithLastItem(), 'check')).toMatchObject({ status: 0, stdout: '' });
});

test('save lists every item and keeps the rest marker', () => {
  const folder = folderWithLastItem();
  run(folder, 'save', '.');
  expect(pagesText(folder)).toBe('order:\n  - in\n  - b\n  - c\n  - "..."\n  - appendix\n');
});

test('save --recursive saves the sort in every folder that is not empty', () => {
  const folder = folderWithLastItem();
  expect(run(folder, 'save', '.', '--recursive', '--sort', 'name:desc')).toMatchObject({ status: 0, stderr: '' });
  expect(run(folder, 'tree', '--flat').stdout).toBe('in\nin/none\nin/y\nin/x\nc.md\nb.md\nappendix.md\n');
  expect(fs.readdirSync(join(folder, 'in/none'))).toEqual([]);
});

test('save --recursive reports another program’s pages.yaml, continues after it, and skips .git', () => {
  const folder = folderWith({ 'a/pages.yaml': 'title: x\n', 'b/c': '', '.git/HEAD': '' });
  expect(run(folder, 'save', '.', '-ra')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${join(folder, 'a')}: `),
  });
  expect(pagesText(join(folder, 'a'))).toBe('title: x\n');
  expect(pagesText(join(folder, 'b'))).toBe('order:\n  - c\n');
  expect(fs.readdirSync(join(folder, '.git'))).toEqual(['HEAD']);
});

test('"orderdir save" without arguments opens a folder named save', () => {
  // This copy of the command line finds a fake launcher, which prints the path instead of opening a window.
  const folder = folderWith({ 'save/': '', 'scripts/launch.mjs': 'console.log(process.argv[2])' });
  fs.cpSync('out/library', join(folder, 'out/library'), { recursive: true });
  expect(spawnSync(process.execPath, ['out/library/cli.mjs', 'save'], { cwd: folder, encoding: 'utf8' }).stdout).toBe(
    `${join(folder, 'save')}\n`,
  );
});

test('check finds a sync tool’s conflict copy', () => {
  const name = 'pages.sync-conflict-20260101-101500-ABCDEFG.yaml';
  const folder = folderWith({ a: '', [name]: 'order: [a]', 'pages-conflict-notes.yaml': '' }, 'order: [a]');
  expect(run(folder, 'check')).toMatchObject({ status: 1, stdout: expect.stringMatching(`^.*${name}: .*\n$`) });
});

const SPEC = '{\n"rules": [{"match": {"name": "über €"}, "precedence": "first"}]}';
test.each([
  ['Windows-1252', Buffer.from(SPEC.replace('€', '\x80'), 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${SPEC}`, 'utf16le')],
])('a spec in %s is read', (_, content) => {
  expect(run(folderWith({ a: '', 'über €': '', '.s': content }), 'ls', '--spec', '@.s').stdout).toBe('über €\na\n');
});

test.each([
  ['4,000,000 brackets', `order: ${'['.repeat(4e6)}`, /line 1: it is nested more than 32 deep/],
  ['1,000 brackets', `order: ${'['.repeat(1000)}${']'.repeat(1000)}`, /nested more than 32 deep/],
  ['nested dashes', `order:\n${'- '.repeat(1e6)}a`, /line 2: it is nested more than 32 deep/],
  ['10,000 aliases', `order:\n- &x b\n${'- *x\n'.repeat(10_000)}`, /^$/],
  ['a flow list of 1,000,000', `order: [${'b,'.repeat(999_999)}b]`, /^$/],
  ['a flow list of 1,000,001', `order: [${'b,'.repeat(1e6)}b]`, /more than 1,000,000 entries/],
  ['a block list of 1,000,001', `order:\n${'- b\n'.repeat(1e6 + 1)}`, /more than 1,000,000 entries/],
  ['a list of lists', `order: [${'[b],'.repeat(1e6)}b]`, /write it with one name on each line/],
  ['16,000,000 Windows line ends', '\r\n'.repeat(16e6), /^$/],
  ['32 MB of Windows-1252', Buffer.alloc(32e6, 0x93), /^$/],
  ['site data', 'title: x\n'.repeat(3e6), /^$/],
])('a pages.yaml with %s is handled within a 512 MB heap', (_, text, warning) => {
  const args = ['--max-old-space-size=512', CLI, 'ls', folderWith(['a', 'b'], text)];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
});

test('the lock of a killed process is taken over at once', async () => {
  const folder = folderWith(['a', 'b']);
  // `saveManualOrder` calls the `value` function while it holds the lock on pages.yaml.
  // The endless loop there keeps the lock until the process is killed.
  const script = `import { saveManualOrder } from ${JSON.stringify(pathToFileURL('out/library/index.mjs'))};
    await saveManualOrder('.', { keys: [{ value: () => { console.log('held'); for (;;); } }] });`;
  const writer = spawn(process.execPath, ['--input-type=module', '-e', script], { cwd: folder });
  await once(writer.stdout, 'data');
  writer.kill('SIGKILL');
  // The clock is frozen, so the lock cannot time out.
  // The move succeeds only if it detects that the lock's owner is dead.
  const frozen = ['--import', 'data:text/javascript,const now = Date.now(); Date.now = () => now'];
  const move = spawnSync(process.execPath, [...frozen, CLI, 'move', folder, 'b', '--first'], { timeout: 50_000 });
  expect(move.status).toBe(0);
  expect(pagesText(folder)).toBe('order:\n  - b\n');
});

test.runIf(isPosix)('the output of tree --flat --files -0 can be passed to xargs', () => {
  const folder = folderWith({ '-v.md': 'a', 'in/b c.md': 'b', 'z.md': 'c', 'pages.yaml': 'order: [z, in]' });
  const input = run(folder, 'tree', '--flat', '--files', '-0').stdout;
  expect(spawnSync('xargs', ['-0', 'cat'], { cwd: folder, input, encoding: 'utf8' }).stdout).toBe('cba');
});

const exportSample = () =>
  folderWith({ 'c/a.md': 'a', 'c/b.md': 'b', 'c/in/c.md': 'c', 'c/x.png': '', 'all.md': 'old' });
const exportText = (folder, ...args) => run(folder, 'export', 'c', '--as', 'text', ...args);

test('export --to - prints the text, and names the items that it leaves out', () => {
  expect(exportText(exportSample(), '--to', '-', '--sort', 'name:desc')).toMatchObject({
    status: 0,
    stdout: 'b\n\na\n',
    stderr:
      'orderdir: left out in: subfolders need --recursive\norderdir: left out x.png: it is not text\norderdir: 2 exported, 2 left out\n',
  });
});

test('export does not replace a file without --force', () => {
  expect(exportText(exportSample(), '--to', 'all.md')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already exists; --force'),
  });
});

test('export --force replaces a file', () => {
  const folder = exportSample();
  expect(exportText(folder, '--to', 'all.md', '--force', '-r', '--only', 'in/*')).toMatchObject({
    status: 0,
    // Where the command line has no trash, it renames the old file and says so.
    stderr: process.platform === 'linux' ? '' : expect.stringContaining('Replaced all.md'),
  });
  expect(fs.readFileSync(join(folder, 'all.md'), 'utf8')).toBe('c\n');
});

test.each(['--as doc --to x', '--as zip --to -', '--as zip --to x --pattern a', '--as zip'])(
  'export %s is a usage error',
  (args) => {
    expect(run(exportSample(), 'export', 'c', ...args.split(' ')).status).toBe(2);
  },
);

test('the built command line has the decoders for a PDF, and shows progress on a terminal', (context) => {
  context.skip(process.platform !== 'linux', 'it needs Linux’s script');
  const script = program(context, 'script');
  const folder = folderWith(mediaSamples('pictures'));
  const shown = String(
    script('-qec', `'${process.execPath}' '${CLI}' export '${folder}' --as pdf --to '${folder}/x.pdf'`, '/dev/null'),
  );
  expect(shown).toMatch(/0% 0\/8 clear\.png.*orderdir: 8 exported to \S+x\.pdf\s*$/s);
});
