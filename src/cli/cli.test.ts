import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { pagesText } from '../testing/folders.ts';
import { folderWith } from '../testing/unit.ts';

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
])('%j', (args, stdout) => {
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

test('a writer stopped in mid-write leaves the old file whole, and the next leaves no other', () => {
  const folder = folderWith(['a', 'b'], 'order:\n  - a\n');
  const move = [process.execPath, CLI, 'move', folder, 'b', '--first'];
  expect(spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', ...move]).status).not.toBe(0);
  expect(pagesText(folder)).toBe('order:\n  - a\n');
  fs.writeFileSync(join(folder, '.pages.yaml.0123456789ab.tmp'), 'ord');
  run(folder, ...move.slice(2));
  expect([fs.readdirSync(folder), pagesText(folder)]).toEqual([['a', 'b', 'pages.yaml'], 'order:\n  - b\n  - a\n']);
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
  expect([status, ...stdout.replaceAll(`${folder}/in/pages.yaml: `, '').split('\n')]).toEqual([
    1,
    'line 2: "a.png" is skipped by path-order tools, which need "a"',
    'line 3: "B" matches nothing; did you mean "b"?',
    '',
  ]);
});

test('a closed pipe is no error', () => {
  const folder = folderWith(Array.from({ length: 2000 }, (_, n) => `${n}`.padEnd(200, 'x')));
  expect(
    spawnSync('bash', ['-o', 'pipefail', '-c', '"$@" | head -c1', 'bash', process.execPath, CLI, 'ls', folder], {
      encoding: 'utf8',
    }),
  ).toMatchObject({ status: 0, stderr: '' });
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

test.runIf(canMount)('on a full disk the old file stays whole, and alone', () => {
  const script =
    'mount -t tmpfs -o size=4k none "$0" && cd "$0" && touch a b && echo "order: [a]" > pages.yaml; "$@" move . b --first; ls -A; cat pages.yaml';
  expect(
    spawnSync('unshare', ['-rm', 'sh', '-c', script, folderWith([]), process.execPath, CLI], { encoding: 'utf8' }),
  ).toMatchObject({
    stdout: 'a\nb\npages.yaml\norder: [a]\n',
    stderr: 'orderdir: The order was not saved: the disk is full\n',
  });
});

test('a user without rights is told so, and items that cannot be stat’ed still list', () => {
  const folder = folderWith(['locked/', 'read-only/a', 'read-only/b', 'names-only/a']);
  fs.cpSync('out/library', join(folder, 'cli'), { recursive: true });
  const modes = { '.': 0o755, locked: 0, 'read-only': 0o555, 'names-only': 0o444 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(join(folder, name), mode);
  // Root becomes `nobody`, who may be unable to reach Node where it is installed.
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
