// Jobs on drives with limits: names that are not allowed, no links, no trash, or no ids for folders.

import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import type { Obstacle } from '../shared/jobs.ts';
import { allowsSpecialCharacters, hasLinks, isDriveCaseSensitive } from '../testing/abilities.ts';
import { crashingAt } from '../testing/crashes.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { program } from '../testing/programs.ts';
import { driveFor, english, failureTextsOf, folderWith, namesIn, setUpJobs } from '../testing/unit.ts';

const isLinux = process.platform === 'linux';
/** Whether the drive of the temporary folder allows the links and names that exFAT refuses. */
const allowsAnyItem = hasLinks && allowsSpecialCharacters && isDriveCaseSensitive;

/** Answers each question with the choice for its kind in `choices`. Returns a list that collects the questions. */
function answering(jobs, choices, forAll = false) {
  const asked = [];
  jobs.answer = ({ obstacle }) => {
    asked.push(obstacle ?? 'conflict');
    const choice = choices[obstacle?.kind ?? 'conflict'];
    return choice && { choice, forAll };
  };
  return asked;
}

test.runIf(allowsAnyItem).for(['copy', 'move'])(
  'a %s to exFAT offers valid names, keeps the order, and skips links',
  async (kind, context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at } = setUpJobs({
      'what? a: b.mp3': 'top',
      'cd/z': 'z',
      'cd/why?.mp3': 'why',
      'cd/why_.mp3': 'other',
      'cd/Z': 'twin',
      'cd/pages.yaml': 'order: [z, "why?", Z, why_]',
    });
    fs.symlinkSync('z', at('cd/link'));
    const start = contentsOf(at(''));
    const asked: Obstacle[] = answering(jobs, { name: 'rename', link: 'skip' });
    const status = await jobs.run(kind, [at('what? a: b.mp3'), at('cd')], stick);
    const questions = asked.map((obstacle) =>
      obstacle.kind === 'name' ? [obstacle.offer, english(obstacle.cause)] : obstacle.kind,
    );
    expect(questions).toEqual([
      ['what_ a_ b.mp3', 'This drive does not accept the name. A name cannot contain “?”.'],
      ['why_ (2).mp3', 'This drive does not accept the name. A name cannot contain “?”.'],
      ['Z (2)', 'This drive treats capital and small letters as the same, so the name is already in use.'],
      'link',
    ]);
    expect(await namesIn(join(stick, 'cd'))).toEqual(['z', 'why_ (2).mp3', 'Z (2)', 'why_.mp3']);
    expect(contentsOf(stick)).toMatchObject({
      'what_ a_ b.mp3': 'top',
      'cd/why_ (2).mp3': 'why',
      'cd/why_.mp3': 'other',
      'cd/Z (2)': 'twin',
    });
    expect(english(status.outcome)).toBe(`${kind === 'copy' ? 'Copied' : 'Moved'} 2 items. Skipped 1 item.`);
    expect(fs.readlinkSync(at('cd/link'))).toBe('z');
    expect(failureTextsOf(await jobs.undo(stick))).toEqual([]);
    expect(contentsOf(at(''))).toEqual(start);
  },
);

test.runIf(allowsAnyItem)(
  'items whose names exFAT refuses stay in the source folder if the user skips them all',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, folder } = setUpJobs({ 'a?': 'a', 'b:': 'b', c: 'c' });
    const asked = answering(jobs, { name: 'skip' }, true);
    await jobs.run('move', ['a?', 'b:', 'c'].map(at), stick);
    expect(asked.length).toBe(1);
    expect(contentsOf(folder)).toEqual({ 'a?': 'a', 'b:': 'b' });
    expect(fs.readdirSync(stick)).toEqual(['c']);
  },
);

test.runIf(allowsAnyItem)('a rename to a name that exFAT refuses suggests a valid name', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['c']);
  const { jobs } = setUpJobs([]);
  expect(failureTextsOf(await jobs.rename({ [join(stick, 'c')]: 'c*.txt' }))).toEqual([
    'Cannot rename “c”. This drive does not accept the name. A name cannot contain “*”. You could use “c_.txt”.',
  ]);
});

test.runIf(process.platform === 'win32').each(['aux.txt', 'a.', 'a ', 'a\\b', 'a?'])(
  'on Windows, a rename to %j fails',
  async (name) => {
    const { jobs, at, folder } = setUpJobs(['a']);
    expect((await jobs.rename({ [at('a')]: name })).state).toBe('failed');
    expect(fs.readdirSync(folder)).toEqual(['a']);
  },
);

test('a shared .Trash folder is used if it has the sticky bit', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { a: 'a', '.Trash/': '' });
  fs.chmodSync(join(drive, '.Trash'), 0o1777);
  await setUpJobs([]).jobs.run('trash', [join(drive, 'a')]);
  expect(contentsOf(drive)).toMatchObject({ '.Trash/0/files/a': 'a' });
});

test('a shared .Trash folder is not used without the sticky bit', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { a: 'a', '.Trash/': '' });
  await setUpJobs([]).jobs.run('trash', [join(drive, 'a')]);
  expect(contentsOf(drive)).toMatchObject({ '.Trash-0/files/a': 'a' });
});

test('a drive that cannot have a trash folder uses the home trash, and Undo brings the item back', async (context) => {
  // A file named .Trash-0 keeps the trash folder from being created.
  const drive = fill(driveFor(context, 'memory'), { c: 'c', '.Trash-0': '' });
  const { jobs, trashed } = setUpJobs([]);
  await jobs.run('trash', [join(drive, 'c')]);
  expect(trashed()).toEqual({ c: 'c' });
  expect(fs.readdirSync(drive)).toEqual(['.Trash-0']);
  await jobs.undo(drive);
  expect(trashed()).toEqual({});
  expect(contentsOf(drive)).toEqual({ '.Trash-0': '', c: 'c' });
});

/** Like `setUpJobs`, but the drive has no trash. */
function withoutTrash(items) {
  const made = setUpJobs(items);
  made.jobs.systemTrash = {
    put: () => Promise.reject(new Error('Failed to perform delete operation')),
    foldersFor: () => [],
    isMissingFor: () => true,
  };
  return made;
}

test.each([
  [undefined, 'cancelled', { a: 'a', 'in/b': 'b' }],
  ['skip', 'done', { a: 'a', 'in/b': 'b' }],
  ['delete', 'done', {}],
])('without a trash, the answer %s ends the job as %s', async (choice, state, remaining) => {
  const { jobs, at, folder } = withoutTrash({ a: 'a', 'in/b': 'b' });
  const asked = answering(jobs, { trash: choice }, true);
  const status = await jobs.run('trash', [at('a'), at('in')]);
  expect(asked).toEqual([{ kind: 'trash', name: 'a', isFolder: false }]);
  expect(status.state).toEqual(state);
  expect(contentsOf(folder)).toEqual(remaining);
  if (choice === 'delete') expect(() => jobs.undo(folder)).toThrow('cannot be undone');
  else expect(jobs.undo(folder)).toBeUndefined();
});

test('if neither the drive nor the home folder has a trash, the user is asked before anything is deleted', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { a: 'a', '.Trash-0': '' });
  const { jobs } = setUpJobs([]);
  vi.stubEnv('XDG_DATA_HOME', folderWith(['Trash']));
  const asked = answering(jobs, {});
  await jobs.run('trash', [join(drive, 'a')]);
  expect(asked.length).toBe(1);
  expect(contentsOf(drive).a).toBe('a');
});

test('Replace keeps the existing file if there is no trash and the user chooses Skip', async () => {
  const { jobs, at, folder } = withoutTrash({ a: 'new', 'to/a': 'old' });
  answering(jobs, { conflict: 'replace', trash: 'skip' });
  await jobs.run('copy', [at('a')], at('to'));
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'old' });
});

test('Undo keeps a copy that has replaced a permanently deleted file', async () => {
  const { jobs, at, folder } = withoutTrash({ a: 'new', 'to/a': 'old' });
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  await jobs.run('copy', [at('a')], at('to'));
  expect(failureTextsOf(await jobs.undo(at('to')))).toEqual([
    'Cannot undo the change to “a”. “a” was deleted permanently. You can undo earlier actions in View › Activity.',
  ]);
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'new' });
});

test('Undo of a Replace finds the old file by its id in a trash like that of Windows', async () => {
  const { jobs, at, folder } = setUpJobs({ a: 'new', 'to/a': 'an old one' });
  const bin = folderWith({ $RX: 'of somebody else', $IX: 'its note' });
  let count = 0;
  const put = async (path) => {
    count++;
    fs.renameSync(path, join(bin, `$R${count}`));
    fill(bin, { [`$I${count}`]: Buffer.of(2, 0, 0xff) });
  };
  jobs.systemTrash = { put, foldersFor: () => [bin] };
  answering(jobs, { conflict: 'replace' });
  await jobs.run('copy', [at('a')], at('to'));
  await jobs.undo(at('to'));
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'an old one' });
  expect(fs.readdirSync(bin).sort()).toEqual(['$I2', '$IX', '$R2', '$RX']);
  await jobs.redo(at('to'));
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'new' });
});

test.runIf(hasLinks)('deleting a folder does not follow the links in it', async () => {
  const { jobs, at, folder } = setUpJobs({ 'gone/a': '', 'kept/b': 'b' });
  fs.symlinkSync(at('kept'), at('gone/link'));
  expect(failureTextsOf(await jobs.run('delete', [at('gone')]))).toEqual([]);
  expect(contentsOf(folder)).toEqual({ 'kept/b': 'b' });
});

test.runIf(hasLinks)('deleting keeps another item that has taken the path of the chosen item', async () => {
  const { jobs, at, folder } = setUpJobs({ c: 'old' });
  const job = jobs.submit('delete', [at('c')]);
  fs.renameSync(at('c'), at('d'));
  fill(folder, { c: 'a new one' });
  expect(failureTextsOf(await job.ended)).toEqual([
    'Cannot delete “c”. The item was replaced or changed after you selected it.',
  ]);
  expect(contentsOf(folder)).toEqual({ c: 'a new one', d: 'old' });
});

test.runIf(isLinux)('Restore creates the item’s folder again if it was deleted', async () => {
  const { jobs, at, folder, data, trashed } = setUpJobs({ 'in/deep/a é': 'a' });
  await jobs.run('trash', [at('in/deep/a é')]);
  fs.rmSync(at('in'), { recursive: true });
  expect(failureTextsOf(await jobs.run('restore', [join(data, 'Trash/files/a é')]))).toEqual([]);
  expect(contentsOf(folder)).toEqual({ 'in/deep/a é': 'a' });
  expect(trashed()).toEqual({});
  expect(fs.readdirSync(join(data, 'Trash/info'))).toEqual([]);
});

test.runIf(isLinux)('Restore adds a number to a name that is taken', async () => {
  const { jobs, at, folder, data, trashed } = setUpJobs({ b: 'old' });
  await jobs.run('trash', [at('b')]);
  fill(folder, { b: 'new' });
  expect(failureTextsOf(await jobs.run('restore', [join(data, 'Trash/files/b')]))).toEqual([]);
  expect(contentsOf(folder)).toEqual({ b: 'new', 'b (2)': 'old' });
  expect(trashed()).toEqual({});
  expect(fs.readdirSync(join(data, 'Trash/info'))).toEqual([]);
});

test.runIf(isLinux)('Restore refuses an original path that leads out of the trash’s drive', async () => {
  const { jobs, at } = setUpJobs({
    'stick/.Trash-0/files/x': 'x',
    'stick/.Trash-0/info/x.trashinfo': '[Trash Info]\nPath=../x\n',
  });
  const status = await jobs.run('restore', [at('stick/.Trash-0/files/x')]);
  expect(failureTextsOf(status)).toEqual([
    expect.stringContaining('Cannot restore “x”. OrderDir does not know which folder the item came from.'),
  ]);
  expect(fs.existsSync(at('x'))).toBe(false);
});

test.runIf(allowsAnyItem)(
  'a copy keeps the extended attributes of small, large and read-only files and of folders',
  async (context) => {
    const [set, get] = ['setfattr', 'getfattr'].map((name) => program(context, name));
    const { jobs, at } = setUpJobs({ small: 's', 'in/large': Buffer.alloc(9 * 2 ** 20), 'in/fixed': 'f', 'to/': '' });
    const names = ['small', 'in', 'in/large', 'in/fixed'];
    for (const name of names) set('-n', 'user.xdg.tags', '-v', name, at(name));
    fs.chmodSync(at('in/fixed'), 0o444);
    await jobs.run('copy', [at('small'), at('in')], at('to'));
    expect(names.map((name) => String(get('--only-values', '-n', 'user.xdg.tags', at(`to/${name}`))))).toEqual(names);
    expect(fs.statSync(at('to/in/fixed')).mode & 0o777).toBe(0o444);
  },
);

test.runIf(allowsAnyItem)('items that a move skips keep their order in the source folder', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs, at } = setUpJobs({
    'cd/a?': 'a',
    'cd/b?': 'b',
    'cd/ok': '',
    'cd/pages.yaml': 'order: ["b?", ok, "a?"]',
  });
  answering(jobs, { name: 'skip' });
  expect((await jobs.run('move', [at('cd')], stick)).state).toBe('done');
  expect(await namesIn(at('cd'))).toEqual(['b?', 'a?']);
});

test.runIf(allowsAnyItem)(
  'a second copy that gets the same valid name as the first can replace it',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at } = setUpJobs({ 'cd/a?': 'a' });
    answering(jobs, { name: 'rename', conflict: 'replace' });
    for (const _ of [1, 2]) await jobs.run('copy', [at('cd/a?')], stick);
    expect(fs.readdirSync(stick).filter((name) => name.startsWith('a'))).toEqual(['a_']);
  },
);

test('on exFAT, Undo does not restore another folder with a similar name from the trash', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['photos/a', 'photos-old/b']);
  const { jobs } = setUpJobs([]);
  for (const name of ['photos-old', 'photos']) await jobs.run('trash', [join(stick, name)]);
  await jobs.run('delete', [join(stick, '.Trash-0/files/photos')]);
  expect(failureTextsOf(await jobs.undo(stick))).toEqual([expect.stringContaining('no longer in the trash')]);
  expect(fs.readdirSync(stick)).toEqual(['.Trash-0']);
});

test('a failed move keeps the item that it was going to replace', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { big: 'old' });
  const { jobs, at } = withoutTrash({ big: Buffer.alloc(20 * 2 ** 20) });
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  expect(failureTextsOf(await jobs.run('move', [at('big')], drive))).toEqual(['Cannot move “big”. The disk is full.']);
  expect(contentsOf(drive)).toEqual({ big: 'old' });
});

test('a move deletes the item that it replaces on a drive without a trash, if the user agrees', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { big: 'old' });
  const { jobs, at } = withoutTrash({ big: 'small' });
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  await jobs.run('move', [at('big')], drive);
  expect(contentsOf(drive)).toEqual({ big: 'small' });
});

test('deleting a folder does not enter a bind mount inside it', async (context) => {
  const drive = fill(driveFor(context, 'memory'), ['data/precious', 'project/m/']);
  const mount = program(context, 'mount');
  mount('--bind', join(drive, 'data'), join(drive, 'project/m'));
  const status = await setUpJobs([]).jobs.run('delete', [join(drive, 'project')]);
  expect(failureTextsOf(status)).toEqual([
    'Cannot delete “project”. “m” is a connected drive, not an ordinary folder.',
  ]);
  expect(fs.readdirSync(join(drive, 'data'))).toEqual(['precious']);
});

test.runIf(isLinux)(
  'moving an item out of the trash leaves a trashed pages.yaml alone, and after Undo the item can still be restored',
  async () => {
    const { jobs, at, folder, data } = setUpJobs({
      'd/pages.yaml': 'order: [b, a]',
      'e/b': 'b',
      'e/c': '',
      'to/z': '',
      'to/pages.yaml': 'order: [z]',
    });
    const start = contentsOf(folder);
    const inTrash = (...names) => names.map((name) => join(data, 'Trash/files', name));
    await jobs.run('trash', [at('d/pages.yaml'), at('e/b')]);
    await jobs.run('move', inTrash('b'), at('to'));
    expect(await namesIn(at('to'))).toEqual(['z', 'b']);
    expect(fs.readFileSync(inTrash('pages.yaml')[0], 'utf8')).toBe('order: [b, a]');
    await jobs.undo(at('to'));
    await jobs.run('trash', [at('e')]);
    expect(failureTextsOf(await jobs.run('restore', inTrash('b')))).toEqual([
      expect.stringContaining('“e”, which is in the trash too'),
    ]);
    await jobs.run('restore', inTrash('b', 'pages.yaml', 'e'));
    expect(contentsOf(folder)).toEqual(start);
  },
);

test('on exFAT, Undo does not restore another folder from the system’s trash', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['photos/a', 'bin/other/b']);
  const { jobs } = setUpJobs([]);
  jobs.systemTrash = {
    put: async (path) => fs.rmSync(path, { recursive: true }),
    foldersFor: () => [join(stick, 'bin')],
  };
  await jobs.run('trash', [join(stick, 'photos')]);
  expect(failureTextsOf(await jobs.undo(stick))).toEqual([expect.stringContaining('Open your system’s trash')]);
  expect(contentsOf(stick)).toEqual({ 'bin/other/b': '' });
});

const NESTED = {
  'cd/Vol: 1/z?': 'z',
  'cd/Vol: 1/m': 'm',
  'cd/Vol: 1/a?': 'a',
  'cd/Vol: 1/pages.yaml': 'order: ["z?", m, "a?"]\n',
  'cd/last?': 'l',
  'cd/pages.yaml': 'order: ["Vol: 1", "last?"]\n',
};

test.runIf(allowsAnyItem)(
  'cancelling a move to exFAT restores the names and orders inside the folder',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, folder } = setUpJobs(NESTED);
    jobs.answer = ({ obstacle }) => (obstacle.name === 'last?' ? undefined : { choice: 'rename' });
    expect((await jobs.run('move', [at('cd')], stick)).state).toBe('cancelled');
    expect(contentsOf(folder)).toEqual(NESTED);
  },
);

test.runIf(allowsAnyItem)(
  'a move to a full exFAT drive restores the names and orders inside the folder',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, folder } = setUpJobs({ ...NESTED, 'cd/big': Buffer.alloc(20 * 2 ** 20) });
    answering(jobs, { name: 'rename' });
    expect(failureTextsOf(await jobs.run('move', [at('cd')], stick))).toEqual([
      expect.stringContaining('disk is full'),
    ]);
    fs.rmSync(at('cd/big'));
    expect(contentsOf(folder)).toEqual(NESTED);
  },
);

test.runIf(allowsAnyItem)(
  'items that are renamed for exFAT keep their order through Undo and Redo',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, folder } = setUpJobs(NESTED);
    answering(jobs, { name: 'rename' });
    await jobs.run('move', [at('cd')], stick);
    for (const _ of [1, 2]) {
      expect(await namesIn(join(stick, 'cd/Vol_ 1'))).toEqual(['z_', 'm', 'a_']);
      expect(failureTextsOf(await jobs.undo(stick))).toEqual([]);
      expect(contentsOf(folder)).toEqual(NESTED);
      expect(failureTextsOf(await jobs.redo(stick))).toEqual([]);
    }
  },
);

test.runIf(allowsAnyItem)(
  'items that are renamed for exFAT keep their order after a crash at any step',
  { timeout: 120_000 },
  async (context) => {
    const stick = driveFor(context, 'exfat');
    for (let step = 1; ; step += 4) {
      const { jobs, at, folder } = setUpJobs(NESTED);
      answering(jobs, { name: 'rename' });
      const target = join(fill(stick, [`${step}/`]), String(step));
      if (!(await crashingAt(step, () => jobs.run('move', [at('cd')], target)))) break;
      await jobs.restart();
      // A folder that was moved completely stays in the target folder.
      if (fs.existsSync(join(target, 'cd')))
        expect(await namesIn(join(target, 'cd/Vol_ 1'))).toEqual(['z_', 'm', 'a_']);
      else expect(contentsOf(folder), `step ${step}`).toEqual(NESTED);
    }
  },
);

test.runIf(allowsAnyItem)(
  'a move asks once about a link, and still reports an original that was edited meanwhile',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at } = setUpJobs({ 'cd/a': 'old', 'cd/z': '', 'cd/in?/b': '' });
    fs.symlinkSync('b', at('cd/in?/link'));
    const asked = answering(jobs, { link: 'skip', name: 'rename' });
    // The job calls this hook often, so the test can edit a file in the middle of the move.
    jobs.isCancelled = () => {
      const isCopying = fs.readdirSync(stick).some((part) => fs.existsSync(join(stick, part, 'z')));
      if (isCopying) fill(at('cd'), { a: 'edited' });
      return false;
    };
    expect(failureTextsOf(await jobs.run('move', [at('cd')], stick))).toEqual([expect.stringContaining('has changed')]);
    expect(asked.map(({ kind }) => kind)).toEqual(['name', 'link']);
    expect(contentsOf(at('cd')).a).toBe('edited');
  },
);

test.runIf(isLinux).for(['here', 'memory', 'exfat'])(
  'an item that is moved from the trash to %s can be restored after Undo, Redo and Undo',
  async (type, context) => {
    const target = type === 'here' ? folderWith([]) : driveFor(context, type);
    const { jobs, at, folder, data } = setUpJobs({ f: 'f', 'd/a': 'a' });
    const trashed = ['f', 'd'].map((name) => join(data, 'Trash/files', name));
    await jobs.run('trash', [at('f'), at('d')]);
    await jobs.run('move', trashed, target);
    for (const direction of ['undo', 'redo', 'undo']) expect(failureTextsOf(await jobs[direction](target))).toEqual([]);
    await jobs.run('restore', trashed);
    expect(contentsOf(folder)).toEqual({ f: 'f', 'd/a': 'a' });
    expect(contentsOf(target)).toEqual({});
  },
);

test('on exFAT, Undo does not restore an older folder that had the same path', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs } = setUpJobs([]);
  for (const name of ['old', 'new']) await jobs.run('trash', [join(fill(stick, [`photos/${name}`]), 'photos')]);
  await jobs.run('delete', [join(stick, '.Trash-0/files/photos (2)')]);
  expect((await jobs.undo(stick)).state).toBe('failed');
  expect(fs.readdirSync(stick)).toEqual(['.Trash-0']);
});

test('Cancel is ignored once Replace has begun to delete the old folder', async () => {
  const { jobs, at, folder } = withoutTrash(['d/new', 'to/d/1', 'to/d/2', 'to/d/3']);
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  jobs.isCancelled = () => fs.existsSync(at('to/Replaced d')) && fs.readdirSync(at('to/Replaced d')).length < 3;
  await jobs.run('move', [at('d')], at('to'));
  expect(contentsOf(folder)).toEqual({ 'to/d/new': '' });
});

test.for(['copy', 'move'])(
  'recovery keeps an empty file that the user created after a %s crashed',
  async (kind, context) => {
    const stick = driveFor(context, 'exfat');
    const kept = [];
    for (let step = 1; ; step++) {
      const { jobs, at } = setUpJobs({ a: 'a' });
      const target = join(fill(stick, [`${step}/`]), String(step));
      if (!(await crashingAt(step, () => jobs.run(kind, [at('a')], target)))) break;
      if (fs.existsSync(join(target, 'a'))) continue;
      const later = new Date(Date.now() + 60_000);
      fs.utimesSync(join(fill(target, ['a']), 'a'), later, later);
      await jobs.restart();
      kept.push(fs.existsSync(join(target, 'a')));
    }
    expect(new Set(kept)).toEqual(new Set([true]));
  },
);
