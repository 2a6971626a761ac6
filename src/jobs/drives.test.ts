import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hasLinks, takesOddNames, tellsCase } from '../testing/abilities.ts';
import { crashingAt } from '../testing/crashes.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { program } from '../testing/programs.ts';
import { driveFor, folderWith, jobsOn, messagesOf, namesIn } from '../testing/unit.ts';

const isNative = hasLinks && takesOddNames && tellsCase;

/** Answers each obstacle by its kind, and notes what was asked. */
function answering(jobs, choices, forAll = false) {
  const asked = [];
  jobs.answer = ({ obstacle }) => {
    asked.push(obstacle ?? 'conflict');
    const choice = choices[obstacle?.kind ?? 'conflict'];
    return choice && { choice, forAll };
  };
  return asked;
}

test.runIf(isNative).for(['copy', 'move'])(
  'a %s to exFAT offers valid names, which keep their places, and skips links',
  async (kind, context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at } = jobsOn({
      'what? a: b.mp3': 'top',
      'cd/z': 'z',
      'cd/why?.mp3': 'why',
      'cd/why_.mp3': 'other',
      'cd/Z': 'twin',
      'cd/pages.yaml': 'order: [z, "why?", Z, why_]',
    });
    fs.symlinkSync('z', at('cd/link'));
    const start = contentsOf(at(''));
    const asked = answering(jobs, { name: 'rename', link: 'skip' });
    const status = await jobs.run(kind, [at('what? a: b.mp3'), at('cd')], stick);
    expect(asked.map(({ kind, fault, offer }) => [kind, fault, offer])).toEqual([
      ['name', 'on this drive a name cannot hold “?”', 'what_ a_ b.mp3'],
      ['name', 'on this drive a name cannot hold “?”', 'why_ (2).mp3'],
      ['name', 'this drive takes it for another name in its folder', 'Z (2)'],
      ['link', undefined, undefined],
    ]);
    expect(await namesIn(join(stick, 'cd'))).toEqual(['z', 'why_ (2).mp3', 'Z (2)', 'why_.mp3']);
    expect(contentsOf(stick)).toMatchObject({
      'what_ a_ b.mp3': 'top',
      'cd/why_ (2).mp3': 'why',
      'cd/why_.mp3': 'other',
      'cd/Z (2)': 'twin',
    });
    expect([status.outcome, fs.readlinkSync(at('cd/link'))]).toEqual([
      `2 items ${kind === 'copy' ? 'copied' : 'moved'}, 1 skipped`,
      'z',
    ]);
    expect([messagesOf(await jobs.undo(stick)), contentsOf(at(''))]).toEqual([[], start]);
  },
);

test.runIf(isNative)('a name that is skipped stays where it was, and a rename says what would do', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs, at, folder } = jobsOn({ 'a?': 'a', 'b:': 'b', c: 'c' });
  const asked = answering(jobs, { name: 'skip' }, true);
  await jobs.run('move', ['a?', 'b:', 'c'].map(at), stick);
  expect([asked.length, contentsOf(folder), fs.readdirSync(stick)]).toEqual([1, { 'a?': 'a', 'b:': 'b' }, ['c']]);
  expect(messagesOf(await jobs.rename({ [join(stick, 'c')]: 'c*.txt' }))).toEqual([
    '“c” was not renamed: on this drive a name cannot hold “*”; “c_.txt” would do',
  ]);
});

test.runIf(process.platform === 'win32').each(['aux.txt', 'a.', 'a ', 'a\\b', 'a?'])(
  'Windows is not given the name %j',
  async (name) => {
    const { jobs, at, folder } = jobsOn(['a']);
    expect([(await jobs.rename({ [at('a')]: name })).state, fs.readdirSync(folder)]).toEqual(['failed', ['a']]);
  },
);

test('a sticky .Trash is used, one that is not is not, and a drive without either has the home trash', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { a: 'a', b: 'b', c: 'c', '.Trash/': '' });
  const { jobs, trashed } = jobsOn([]);
  await jobs.run('trash', [join(drive, 'a')]);
  fs.chmodSync(join(drive, '.Trash'), 0o1777);
  await jobs.run('trash', [join(drive, 'b')]);
  expect(contentsOf(drive)).toMatchObject({ '.Trash-0/files/a': 'a', '.Trash/0/files/b': 'b' });
  for (const name of ['.Trash', '.Trash-0']) fs.rmSync(join(drive, name), { recursive: true });
  fill(drive, ['.Trash-0']);
  await jobs.run('trash', [join(drive, 'c')]);
  expect([trashed(), fs.readdirSync(drive)]).toEqual([{ c: 'c' }, ['.Trash-0']]);
  await jobs.undo(drive);
  expect([trashed(), contentsOf(drive)]).toEqual([{}, { '.Trash-0': '', c: 'c' }]);
});

function withoutTrash(items) {
  const made = jobsOn(items);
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
])('where there is no trash, the answer %s leaves the job %s', async (choice, state, left) => {
  const { jobs, at, folder } = withoutTrash({ a: 'a', 'in/b': 'b' });
  const asked = answering(jobs, { trash: choice }, true);
  const status = await jobs.run('trash', [at('a'), at('in')]);
  expect([asked, status.state, contentsOf(folder)]).toEqual([
    [{ kind: 'trash', name: 'a', isFolder: false }],
    state,
    left,
  ]);
  expect(jobs.undo(folder)).toBeUndefined();
});

test('with neither a trash on the drive nor one at home, nothing goes unasked', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { a: 'a', '.Trash-0': '' });
  const { jobs } = jobsOn([]);
  vi.stubEnv('XDG_DATA_HOME', folderWith(['Trash']));
  const asked = answering(jobs, {});
  await jobs.run('trash', [join(drive, 'a')]);
  expect([asked.length, contentsOf(drive).a]).toEqual([1, 'a']);
});

test('Replace asks again where there is no trash, and its undo keeps the only file that is left', async () => {
  const { jobs, at, folder } = withoutTrash({ a: 'new', 'to/a': 'old' });
  answering(jobs, { conflict: 'replace', trash: 'skip' });
  await jobs.run('copy', [at('a')], at('to'));
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'old' });
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  await jobs.run('copy', [at('a')], at('to'));
  expect(messagesOf(await jobs.undo(at('to')))).toEqual(['“a” was not put back: “a” was deleted for good']);
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'new' });
});

test('what a trash like Windows’ has taken comes back by its identity, also after a Replace', async () => {
  const { jobs, at, folder } = jobsOn({ a: 'new', 'to/a': 'an old one' });
  const bin = folderWith({ $RX: 'of somebody else', $IX: 'its note' });
  let count = 0;
  const put = async (path) => {
    fs.renameSync(path, join(bin, `$R${++count}`));
    fill(bin, { [`$I${count}`]: Buffer.of(2, 0, 0xff) });
  };
  jobs.systemTrash = { put, foldersFor: () => [bin] };
  answering(jobs, { conflict: 'replace' });
  await jobs.run('copy', [at('a')], at('to'));
  await jobs.undo(at('to'));
  expect([contentsOf(folder), fs.readdirSync(bin).sort()]).toEqual([
    { a: 'new', 'to/a': 'an old one' },
    ['$I2', '$IX', '$R2', '$RX'],
  ]);
  await jobs.redo(at('to'));
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'new' });
});

test.runIf(hasLinks)('deleting for good follows no link, and spares what has taken the item’s place', async () => {
  const { jobs, at, folder } = jobsOn({ 'gone/a': '', 'kept/b': 'b', c: 'old' });
  fs.symlinkSync(at('kept'), at('gone/link'));
  const job = jobs.submit('delete', [at('gone'), at('c')]);
  fs.renameSync(at('c'), at('d'));
  fill(folder, { c: 'a new one' });
  expect(messagesOf(await job.ended)).toEqual([
    '“c” was not deleted: another item has taken its place, or it was saved anew',
  ]);
  expect(contentsOf(folder)).toEqual({ 'kept/b': 'b', c: 'a new one', d: 'old' });
});

test.runIf(process.platform === 'linux')(
  'a restore makes a missing folder anew, replaces nothing, and stays on its drive',
  async () => {
    const { jobs, at, folder, data, trashed } = jobsOn({ 'in/deep/a é': 'a', b: 'old' });
    await jobs.run('trash', [at('in/deep/a é'), at('b')]);
    fs.rmSync(at('in'), { recursive: true });
    fill(folder, {
      b: 'new',
      'stick/.Trash-0/files/x': 'x',
      'stick/.Trash-0/info/x.trashinfo': '[Trash Info]\nPath=../x\n',
    });
    const status = await jobs.run('restore', [
      join(data, 'Trash/files/a é'),
      join(data, 'Trash/files/b'),
      at('stick/.Trash-0/files/x'),
    ]);
    expect(messagesOf(status)).toEqual([expect.stringContaining('“x” was not restored: the trash does not say')]);
    expect(contentsOf(folder)).toMatchObject({ 'in/deep/a é': 'a', b: 'new', 'b (2)': 'old' });
    expect([trashed(), fs.readdirSync(join(data, 'Trash/info')), fs.existsSync(at('x'))]).toEqual([{}, [], false]);
  },
);

test.runIf(isNative)(
  'tags go along with a copy, of a small, a large and a read-only file and of a folder',
  async (context) => {
    const [set, get] = ['setfattr', 'getfattr'].map((name) => program(context, name));
    const { jobs, at } = jobsOn({ small: 's', 'in/large': Buffer.alloc(9 * 2 ** 20), 'in/fixed': 'f', 'to/': '' });
    const names = ['small', 'in', 'in/large', 'in/fixed'];
    for (const name of names) set('-n', 'user.xdg.tags', '-v', name, at(name));
    fs.chmodSync(at('in/fixed'), 0o444);
    await jobs.run('copy', [at('small'), at('in')], at('to'));
    expect(names.map((name) => String(get('--only-values', '-n', 'user.xdg.tags', at(`to/${name}`))))).toEqual(names);
    expect(fs.statSync(at('to/in/fixed')).mode & 0o777).toBe(0o444);
  },
);

test.runIf(isNative)(
  'items that are skipped in a move keep their order, and a second copy meets the first',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at } = jobsOn({
      'cd/a?': 'a',
      'cd/b?': 'b',
      'cd/ok': '',
      'cd/pages.yaml': 'order: ["b?", ok, "a?"]',
    });
    answering(jobs, { name: 'skip' });
    expect([(await jobs.run('move', [at('cd')], stick)).state, await namesIn(at('cd'))]).toEqual([
      'done',
      ['b?', 'a?'],
    ]);
    answering(jobs, { name: 'rename', conflict: 'replace' });
    for (const _ of [1, 2]) await jobs.run('copy', [at('cd/a?')], stick);
    expect(fs.readdirSync(stick).filter((name) => name.startsWith('a'))).toEqual(['a_']);
  },
);

test('on exFAT, undo takes no other folder out of the trash', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['photos/a', 'photos-old/b']);
  const { jobs } = jobsOn([]);
  for (const name of ['photos-old', 'photos']) await jobs.run('trash', [join(stick, name)]);
  await jobs.run('delete', [join(stick, '.Trash-0/files/photos')]);
  expect([messagesOf(await jobs.undo(stick)), fs.readdirSync(stick)]).toEqual([
    [expect.stringContaining('no longer in the trash')],
    ['.Trash-0'],
  ]);
});

test('a move that fails has not deleted what it was to replace', async (context) => {
  const drive = fill(driveFor(context, 'memory'), { big: 'old' });
  const { jobs, at } = withoutTrash({ big: Buffer.alloc(20 * 2 ** 20), 'in/big': 'small' });
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  expect([messagesOf(await jobs.run('move', [at('big')], drive)), contentsOf(drive)]).toEqual([
    ['“big” was not moved: the disk is full'],
    { big: 'old' },
  ]);
  await jobs.run('move', [at('in/big')], drive);
  expect(contentsOf(drive)).toEqual({ big: 'small' });
});

test('deleting stops at a folder that is mounted from the same drive', async (context) => {
  const drive = fill(driveFor(context, 'memory'), ['data/precious', 'project/m/']);
  const mount = program(context, 'mount');
  mount('--bind', join(drive, 'data'), join(drive, 'project/m'));
  const status = await jobsOn([]).jobs.run('delete', [join(drive, 'project')]);
  expect([messagesOf(status), fs.readdirSync(join(drive, 'data'))]).toEqual([
    ['“project” was not deleted: “m” is another drive'],
    ['precious'],
  ]);
});

test.runIf(process.platform === 'linux')(
  'what is dragged out of the trash touches no order there, and after an undo still knows its home',
  async () => {
    const { jobs, at, folder, data } = jobsOn({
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
    expect([await namesIn(at('to')), fs.readFileSync(inTrash('pages.yaml')[0], 'utf8')]).toEqual([
      ['z', 'b'],
      'order: [b, a]',
    ]);
    await jobs.undo(at('to'));
    await jobs.run('trash', [at('e')]);
    expect(messagesOf(await jobs.run('restore', inTrash('b')))).toEqual([
      expect.stringContaining('“e” is in the trash too'),
    ]);
    await jobs.run('restore', inTrash('b', 'pages.yaml', 'e'));
    expect(contentsOf(folder)).toEqual(start);
  },
);

test('on exFAT, undo takes no other folder out of the system’s trash', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), ['photos/a', 'bin/other/b']);
  const { jobs } = jobsOn([]);
  jobs.systemTrash = {
    put: async (path) => fs.rmSync(path, { recursive: true }),
    foldersFor: () => [join(stick, 'bin')],
  };
  await jobs.run('trash', [join(stick, 'photos')]);
  expect([messagesOf(await jobs.undo(stick)), contentsOf(stick)]).toEqual([
    [expect.stringContaining('only the system’s own trash')],
    { 'bin/other/b': '' },
  ]);
});

const NESTED = {
  'cd/Vol: 1/z?': 'z',
  'cd/Vol: 1/m': 'm',
  'cd/Vol: 1/a?': 'a',
  'cd/Vol: 1/pages.yaml': 'order: ["z?", m, "a?"]\n',
  'cd/last?': 'l',
  'cd/pages.yaml': 'order: ["Vol: 1", "last?"]\n',
};

test.runIf(isNative)(
  'renamed items in a renamed folder keep their order, whatever becomes of the move',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, folder } = jobsOn(NESTED);
    jobs.answer = ({ obstacle }) => (obstacle.name === 'last?' ? undefined : { choice: 'rename' });
    expect([(await jobs.run('move', [at('cd')], stick)).state, contentsOf(folder)]).toEqual(['cancelled', NESTED]);

    answering(jobs, { name: 'rename' });
    fill(folder, { 'cd/big': Buffer.alloc(20 * 2 ** 20) });
    expect(messagesOf(await jobs.run('move', [at('cd')], stick))).toEqual([expect.stringContaining('disk is full')]);
    fs.rmSync(at('cd/big'));
    expect(contentsOf(folder)).toEqual(NESTED);

    await jobs.run('move', [at('cd')], stick);
    for (const _ of [1, 2]) {
      expect(await namesIn(join(stick, 'cd/Vol_ 1'))).toEqual(['z_', 'm', 'a_']);
      expect([messagesOf(await jobs.undo(stick)), contentsOf(folder)]).toEqual([[], NESTED]);
      expect(messagesOf(await jobs.redo(stick))).toEqual([]);
    }
  },
);

test.runIf(isNative)('so they do when it is killed', { timeout: 120_000 }, async (context) => {
  const stick = driveFor(context, 'exfat');
  for (let step = 1; ; step += 4) {
    const { jobs, at, folder } = jobsOn(NESTED);
    answering(jobs, { name: 'rename' });
    const target = join(fill(stick, [`${step}/`]), String(step));
    if (!(await crashingAt(step, () => jobs.run('move', [at('cd')], target)))) break;
    await jobs.restart();
    // A job that had come to its end stays done.
    if (fs.existsSync(at('cd'))) expect(contentsOf(folder), `step ${step}`).toEqual(NESTED);
    else expect(await namesIn(join(target, 'cd/Vol_ 1'))).toEqual(['z_', 'm', 'a_']);
  }
});

test.runIf(isNative)('a skipped link is asked about once, and hides no original that has changed', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs, at } = jobsOn({ 'cd/a': 'old', 'cd/z': '', 'cd/in?/b': '' });
  fs.symlinkSync('b', at('cd/in?/link'));
  const asked = answering(jobs, { link: 'skip', name: 'rename' });
  jobs.isCancelled = () =>
    void (
      fs.readdirSync(stick).some((part) => fs.existsSync(join(stick, part, 'z'))) && fill(at('cd'), { a: 'edited' })
    );
  expect(messagesOf(await jobs.run('move', [at('cd')], stick))).toEqual([expect.stringContaining('has changed')]);
  expect([asked.map(({ kind }) => kind), contentsOf(at('cd')).a]).toEqual([['name', 'link'], 'edited']);
});

test.runIf(process.platform === 'linux').for(['here', 'memory', 'exfat'])(
  'what is taken out of the trash to %s knows its home after undo, redo and undo',
  async (type, context) => {
    const target = type === 'here' ? folderWith([]) : driveFor(context, type);
    const { jobs, at, folder, data } = jobsOn({ f: 'f', 'd/a': 'a' });
    const trashed = ['f', 'd'].map((name) => join(data, 'Trash/files', name));
    await jobs.run('trash', [at('f'), at('d')]);
    await jobs.run('move', trashed, target);
    for (const way of ['undo', 'redo', 'undo']) expect(messagesOf(await jobs[way](target))).toEqual([]);
    await jobs.run('restore', trashed);
    expect([contentsOf(folder), contentsOf(target)]).toEqual([{ f: 'f', 'd/a': 'a' }, {}]);
  },
);

test('on exFAT, undo takes no earlier folder of the same path out of the trash', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs } = jobsOn([]);
  for (const name of ['old', 'new']) await jobs.run('trash', [join(fill(stick, [`photos/${name}`]), 'photos')]);
  await jobs.run('delete', [join(stick, '.Trash-0/files/photos (2)')]);
  expect([(await jobs.undo(stick)).state, fs.readdirSync(stick)]).toEqual(['failed', ['.Trash-0']]);
});

test('a Replace that has begun to delete the old folder is not cancelled', async () => {
  const { jobs, at, folder } = withoutTrash(['d/new', 'to/d/1', 'to/d/2', 'to/d/3']);
  answering(jobs, { conflict: 'replace', trash: 'delete' });
  jobs.isCancelled = () => fs.existsSync(at('to/Replaced d')) && fs.readdirSync(at('to/Replaced d')).length < 3;
  await jobs.run('move', [at('d')], at('to'));
  expect(contentsOf(folder)).toEqual({ 'to/d/new': '' });
});

test.for(['copy', 'move'])('an empty file that is made after a %s was killed stays', async (kind, context) => {
  const stick = driveFor(context, 'exfat');
  const kept = [];
  for (let step = 1; ; step++) {
    const { jobs, at } = jobsOn({ a: 'a' });
    const target = join(fill(stick, [`${step}/`]), String(step));
    if (!(await crashingAt(step, () => jobs.run(kind, [at('a')], target)))) break;
    if (fs.existsSync(join(target, 'a'))) continue;
    const later = new Date(Date.now() + 60_000);
    fs.utimesSync(join(fill(target, ['a']), 'a'), later, later);
    await jobs.restart();
    kept.push(fs.existsSync(join(target, 'a')));
  }
  expect(new Set(kept)).toEqual(new Set([true]));
});
