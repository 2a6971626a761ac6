// Checks that the newest pages.yaml wins over remembered renames, and that each arranged item has its own position.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renameProofIdAt } from '../../disk/fs/identity.ts';
import { moveInManualOrder } from '../../library/index.ts';
import { hasLinks, hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { TestQueue } from '../../testing/jobs.ts';
import { driveFor, folderWith, namesIn, setUpJobs } from '../../testing/unit.ts';
import { windowOf } from '../../testing/window.ts';

/** Creates a folder, drags its items into the given order, and shows it once in the window. */
async function arrangedFolder(names: string[]) {
  const setup = setUpJobs(Object.fromEntries(names.map((name) => [name, name])));
  const { jobs, folder, at } = setup;
  const window = windowOf(jobs);
  for (const name of names) await jobs.run('reorder', [at(name)], [folder, { at: { last: true } }]);
  const shown = () => window.namesIn(folder);
  await shown();
  return { ...setup, window, shown };
}

const MERGE_CONFLICT = '<<<<<<< ours\norder: []\n=======\n>>>>>>> theirs\n';

test.runIf(hasUniqueIds).each([true, false])(
  'a newer pages.yaml that lists the new name wins over a rename (the window showed the rename: %s)',
  async (hasWindowShownRename) => {
    const { jobs, folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
    fs.renameSync(at('b.md'), at('preface.md'));
    if (hasWindowShownRename) await shown();
    await moveInManualOrder(folder, ['preface.md'], { first: true });
    expect(await shown()).toEqual(['preface.md', 'c.md', 'a.md']);
    await jobs.run('create', [], folder, { isFolder: true });
    expect(await namesIn(folder)).toEqual(['preface.md', 'c.md', 'a.md', 'New folder']);
  },
);

test.runIf(hasUniqueIds).each([
  ['has a new time', false],
  ['has kept its time', true],
])('a second computer shows renumbered files in their new order if pages.yaml %s', async (_, keepsTime) => {
  const { jobs, folder, at } = await arrangedFolder(['01. A.mp3', '02. B.mp3', '03. C.mp3']);
  const second = new TestQueue(folderWith([]));
  const window = windowOf(second);
  fs.utimesSync(at('pages.yaml'), 1000, 1000);
  await window.namesIn(folder);
  await jobs.run('reorder', [at('03. C.mp3')], [folder, { at: { first: true } }]);
  await jobs.rename({ [at('03. C.mp3')]: '01. C.mp3', [at('01. A.mp3')]: '02. A.mp3', [at('02. B.mp3')]: '03. B.mp3' });
  if (keepsTime) fs.utimesSync(at('pages.yaml'), 1000, 1000);
  expect(await window.namesIn(folder)).toEqual(['01. C.mp3', '02. A.mp3', '03. B.mp3']);
  await second.run('create', [], folder, { isFolder: true });
  expect(await namesIn(folder)).toEqual(['01. C.mp3', '02. A.mp3', '03. B.mp3', 'New folder']);
});

test.each([true, false])(
  'a rename is remembered while pages.yaml is broken (the window showed the folder before: %s)',
  async (wasShown) => {
    const { jobs, folder, at } = setUpJobs({ 'a.md': '', 'b.md': '', 'c.md': '', 'pages.yaml': 'order: [c, b, a]' });
    const window = windowOf(jobs);
    if (wasShown) await window.namesIn(folder);
    fill(folder, { 'pages.yaml': MERGE_CONFLICT });
    expect((await jobs.rename({ [at('b.md')]: 'z.md' })).state).toBe('done');
    await window.namesIn(folder);
    fill(folder, { 'pages.yaml': 'order: [b, a, c]' });
    expect(await window.namesIn(folder)).toEqual(['z.md', 'a.md', 'c.md']);
  },
);

test.runIf(hasUniqueIds)(
  'a rename is remembered when git checks out another branch and then the first branch again',
  async () => {
    const { folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
    const text = pagesText(folder);
    fs.renameSync(at('b.md'), at('preface.md'));
    await shown();
    fs.rmSync(at('preface.md'));
    fill(folder, { 'other.md': '', 'pages.yaml': 'order: [other, a, c]' });
    expect(await shown()).toEqual(['other.md', 'a.md', 'c.md']);
    fs.rmSync(folder, { recursive: true });
    fill(folder, { 'a.md': '', 'c.md': '', 'preface.md': '', 'pages.yaml': text });
    expect(await shown()).toEqual(['c.md', 'preface.md', 'a.md']);
  },
);

test.runIf(hasUniqueIds)('a renamed item keeps its position when a new item takes its old name', async () => {
  const { folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
  fs.renameSync(at('b.md'), at('old.md'));
  await shown();
  fill(folder, ['b.md']);
  const names = await shown();
  expect(names[0]).toBe('c.md');
  expect(names.slice(1, 3).sort()).toEqual(['b.md', 'old.md']);
  expect(names[3]).toBe('a.md');
});

test.runIf(hasUniqueIds && hasLinks)('a rename is recognised when the folder is opened through a link', async () => {
  const { folder, at, window } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
  const link = join(folderWith([]), 'link');
  fs.symlinkSync(folder, link);
  fs.renameSync(at('b.md'), at('z.md'));
  expect(await window.namesIn(link)).toEqual(['c.md', 'z.md', 'a.md']);
});

const LESSONS = ['1.1 Intro.mp4', '1.2 Setup.mp4', '1.3 Loops.mp4'];

test('unrelated items with one base name get exact entries, and companions do not', async () => {
  const { jobs, at, folder } = setUpJobs([...LESSONS, 'a.jpg', 'a.xmp', 'film.en.srt', 'film.mkv', 'z']);
  await jobs.run('reorder', [at('z')], [folder, { at: { first: true } }]);
  expect(pagesText(folder)).toBe(
    'order:\n  - z\n  - "./1.1 Intro.mp4"\n  - "./1.2 Setup.mp4"\n  - "./1.3 Loops.mp4"\n  - "1"\n  - a\n  - film\n',
  );
});

test.each([undefined, 'order: ["1", z]'])(
  'a reversed default order does not reverse listed items (pages.yaml: %j)',
  async (text) => {
    const { jobs, folder } = await arrangedFolder([...LESSONS, 'z']);
    fill(folder, { ...(text && { 'pages.yaml': text }), m: '', n: '' });
    await jobs.run('editOrder', [], folder, { edit: 'defaultOrder', defaultOrder: 'NATURAL_REVERSED' });
    expect(await namesIn(folder)).toEqual([...LESSONS, 'z', 'n', 'm']);
  },
);

test.runIf(hasUniqueIds).each([undefined, 'order: [Mr]'])(
  'a rename that keeps the base name moves no item (pages.yaml: %j)',
  async (text) => {
    const { folder, at, shown } = await arrangedFolder(['Mr. Brown.md', 'Mr. Jones.md', 'Mr. Smith.md']);
    if (text) fill(folder, { 'pages.yaml': text });
    await shown();
    fs.renameSync(at('Mr. Smith.md'), at('Mr. Adams.md'));
    expect(await shown()).toEqual(['Mr. Brown.md', 'Mr. Jones.md', 'Mr. Adams.md']);
  },
);

test('a new item with the base name of a group comes after the group, and is marked as new', async () => {
  const { folder, window } = await arrangedFolder(['Dr. No.mkv', 'Dr. Strangelove.mkv', 'Alien.mkv']);
  fill(folder, ['Dr. Dolittle.mkv']);
  expect((await window.rowsIn(folder)).map(({ name, unlistedReason }) => [name, unlistedReason])).toEqual([
    ['Dr. No.mkv', undefined],
    ['Dr. Strangelove.mkv', undefined],
    ['Dr. Dolittle.mkv', 'new'],
    ['Alien.mkv', undefined],
  ]);
});

test.runIf(hasUniqueIds)('a download keeps its position when it has grown and is renamed', async () => {
  const { at, shown } = await arrangedFolder(['The.Thing.1982.mkv.part', 'Alien.mkv', 'Brazil.mkv']);
  fs.appendFileSync(at('The.Thing.1982.mkv.part'), 'the rest');
  fs.renameSync(at('The.Thing.1982.mkv.part'), at('The.Thing.1982.mkv'));
  expect(await shown()).toEqual(['The.Thing.1982.mkv', 'Alien.mkv', 'Brazil.mkv']);
});

test.each([
  ['trashed', (jobs, at) => jobs.run('trash', [at('b')]), ['c', 'new', 'a']],
  ['renamed', (jobs, at) => jobs.rename({ [at('b')]: 'z' }), ['c', 'z', 'new', 'a']],
])(
  'a paste keeps its insert position when the item above it is %s during the paste',
  async (_, meanwhile, expected) => {
    const { jobs, at, folder, shown } = await arrangedFolder(['c', 'b', 'a']);
    const source = folderWith(['a', 'new']);
    const anchorId = renameProofIdAt(at('b'));
    // The name `a` exists already, so the paste stops with a question.
    jobs.answer = () => meanwhile(jobs, at).then(() => ({ choice: 'skip' }));
    await jobs.run('copy', [join(source, 'a'), join(source, 'new')], [folder, { at: { after: 'b' }, anchorId }]);
    expect(await shown()).toEqual(expected);
  },
);

test('two pastes that run at the same time both keep their insert positions', async () => {
  const { jobs, folder, shown } = await arrangedFolder(['c', 'b', 'a']);
  const source = folderWith(['y', 'x', 'taken/', 'other']);
  // Cause a name conflict halfway through the first paste. The second paste runs while the question is open.
  jobs.isCancelled = () => {
    if (fs.existsSync(join(folder, 'x'))) fill(folder, ['taken/']);
    return false;
  };
  jobs.answer = async () => {
    await jobs.run('copy', [join(source, 'other')], [folder, { at: { after: 'b' } }]);
    return { choice: 'skip' };
  };
  await jobs.run(
    'copy',
    ['y', 'x', 'taken'].map((name) => join(source, name)),
    [folder, { at: { first: true } }],
  );
  expect(await shown()).toEqual(['y', 'x', 'c', 'b', 'other', 'a', 'taken']);
});

test.runIf(hasUniqueIds)(
  'an item that is renamed to a name which pages.yaml already lists goes to that entry',
  async () => {
    const { folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
    fill(folder, { 'pages.yaml': 'order: [preface, c, b, a]' });
    await shown();
    fs.renameSync(at('b.md'), at('preface.md'));
    expect(await shown()).toEqual(['preface.md', 'c.md', 'a.md']);
  },
);

test.runIf(hasUniqueIds).each(['0.md', 'z.md'])(
  'an item that another program renamed to %s comes before a new item with its old name',
  async (name) => {
    const { folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
    fs.renameSync(at('b.md'), at(name));
    await shown();
    fill(folder, ['b.md']);
    expect(await shown()).toEqual(['c.md', name, 'b.md', 'a.md']);
  },
);

test('an item that is renamed to a hidden name gets an exact entry, not an empty one', async () => {
  const { jobs, folder, at } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
  await jobs.rename({ [at('b.md')]: '.b' });
  expect(pagesText(folder)).toContain('"./.b"');
});

test('on exFAT, folders with the same inode and different modification times get different ids', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['old/']);
  const stats = fs.lstatSync(join(stick, 'old'), { bigint: true });
  fs.utimesSync(join(stick, 'old'), 1e9, 1e9);
  expect(renameProofIdAt(join(stick, 'old'))).not.toBe(renameProofIdAt(join(stick, 'old'), stats));
});

test.runIf(hasUniqueIds)(
  'two computers agree when an item is renamed outside to the name of a trashed one',
  async () => {
    const { jobs, folder, at, shown } = await arrangedFolder(['c.md', 'b.md', 'a.md']);
    const secondWindow = windowOf(new TestQueue(folderWith([])));
    await jobs.run('trash', [at('a.md')]);
    await secondWindow.namesIn(folder);
    fs.renameSync(at('c.md'), at('a.md'));
    expect(await shown()).toEqual(['b.md', 'a.md']);
    expect(await secondWindow.namesIn(folder)).toEqual(['b.md', 'a.md']);
  },
);
