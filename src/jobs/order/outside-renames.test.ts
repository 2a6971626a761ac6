import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { hasIdentities, takesOddNames } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { folderRef } from '../../testing/jobs.ts';
import { driveFor, jobsOn, messagesOf, namesIn } from '../../testing/unit.ts';
import { windowOf } from '../../testing/window.ts';
import { DiskWork } from '../run/disk-work.ts';

const BOOK = { 'in/tea.md': '1', 'in/map.md': '22', 'in/art.md': '333', 'in/zed.md': '4444' };

/** Jobs and views that share their stores, as in the app. */
function opened(order: string) {
  const made = jobsOn({ ...BOOK, 'in/pages.yaml': order });
  const window = windowOf(made.jobs);
  const shown = async (folder = 'in') => (await window.namesIn(made.at(folder))).join(' ');
  return { ...made, shown };
}

test.each([
  ['order: [tea, map, art, zed]', 'tea.txt', 'order: ["./tea.md", map, art, "./tea.txt", tea]'],
  ['order: [tea, map, art]\ndefaultOrder: NATURAL', 'tea.txt', undefined],
])('with %j, the undo of a rename to %s is not taken for another program’s', async (order, name, written) => {
  const { jobs, at, shown } = opened(order);
  await shown();
  await jobs.rename({ [at('in/zed.md')]: name });
  expect(await shown()).toBe(`tea.md map.md art.md ${name}`);
  if (written) expect(pagesText(at('in')).trim()).toBe(written);
  await jobs.undo(at('in'));
  expect(await shown()).toBe('tea.md map.md art.md zed.md');
});

test('nor is the undo of a rename to the name of a trashed item', async () => {
  const { jobs, at, shown } = opened('order: [tea, map, art, zed]');
  fs.rmSync(at('in/tea.md'));
  await jobs.rename({ [at('in/zed.md')]: 'tea.md' });
  expect(await shown()).toBe('map.md art.md tea.md');
  await jobs.undo(at('in'));
  expect(await shown()).toBe('map.md art.md zed.md');
});

async function renamedOutside() {
  const made = opened('order: [zed, tea, map, art]');
  await made.shown();
  fs.renameSync(made.at('in/zed.md'), made.at('in/zulu.md'));
  expect(await made.shown()).toBe('zulu.md tea.md map.md art.md');
  return made;
}

test.runIf(hasIdentities).each([
  ['a move in the order', (jobs, at) => jobs.run('reorder', [at('in/tea.md')], [at('in'), { at: { last: true } }])],
  ['its renaming', (jobs, at) => jobs.rename({ [at('in/zulu.md')]: 'b.md' })],
  ['its move to another folder', (jobs, at) => jobs.run('move', [at('in/zulu.md')], at(''))],
])('an item that was renamed outside keeps its place through the undo of %s', async (_, act) => {
  const { jobs, at, shown } = await renamedOutside();
  await act(jobs, at);
  await shown();
  expect([messagesOf(await jobs.undo(at('in'))), await shown()]).toEqual([[], 'zulu.md tea.md map.md art.md']);
});

test.runIf(hasIdentities)('and in a copy of its folder, and when the folder is renamed outside too', async () => {
  const { jobs, at, shown, folder } = await renamedOutside();
  await jobs.run('copy', [at('in')], folder);
  fs.renameSync(at('in'), at('out'));
  expect([await shown('in (2)'), await shown('out')]).toEqual(Array(2).fill('zulu.md tea.md map.md art.md'));
  expect(pagesText(at('out'))).toBe('order: [zed, tea, map, art]');
});

test.runIf(hasIdentities && takesOddNames)('and when a stick gives it yet another name', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs, at, shown } = opened('order: [zed, tea, map, art]');
  await shown();
  fs.renameSync(at('in/zed.md'), at('in/why?.md'));
  await shown();
  jobs.answer = () => ({ choice: 'rename' });
  await jobs.run('move', [at('in')], stick);
  expect(await namesIn(`${stick}/in`)).toEqual(['why_.md', 'tea.md', 'map.md', 'art.md']);
  await jobs.undo(stick);
  expect(await shown()).toBe('why?.md tea.md map.md art.md');
});

test.runIf(hasIdentities)('an outside rename is followed once, though the former name has a sibling', async () => {
  const { jobs, at, shown } = opened('order: ["./tea.txt", map, art, "./tea.md", tea, zed]');
  fs.writeFileSync(at('in/tea.txt'), '55555');
  await shown();
  fs.renameSync(at('in/tea.txt'), at('in/intro.txt'));
  await shown();
  await jobs.run('trash', [at('in/zed.md')]);
  expect(await shown()).toBe('intro.txt map.md art.md tea.md');
});

test.runIf(hasIdentities)('whoever renames what, and whatever is undone, the items keep their order', async () => {
  const name = fc.constantFrom(...['tea', 'map', 'bob'].flatMap((base) => [`${base}.md`, `${base}.txt`]));
  const kind = fc.constantFrom('outside', 'unseen', 'rename', 'last', 'move', 'undo');
  const steps = fc.array(fc.tuple(kind, fc.nat(3), name), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(steps, async (all) => {
    const { jobs, at, shown } = opened('order: [zed, tea, map, art]');
    // Each file has a size of its own.
    const sizesOf = (names) => names.map((each) => fs.statSync(at(`in/${each}`)).size);
    const earlier = [];
    let names = (await shown()).split(' ');
    for (const [step, [what, nth, wanted]] of all.entries()) {
      const [before, item] = [sizesOf(names), names[nth % names.length]];
      const [path, [size]] = [at(`in/${item}`), sizesOf([item])];
      const others = before.filter((each) => each !== size);
      const acts = {
        rename: [before, () => jobs.rename({ [path]: wanted })],
        last: [[...others, size], () => jobs.run('reorder', [path], [at('in'), { at: { last: true } }])],
        move: [others, () => others.length > 0 && jobs.run('move', [path], at(''))],
        undo: [earlier.at(-1), () => earlier.length > 0 && jobs.undo(at('in'))],
      };
      let expected = before;
      if (what in acts) {
        const lastJob = () => jobs.queue.history.next('undo', folderRef(at('in')))?.id;
        const [last, status] = [lastJob(), await acts[what][1]()];
        if (what === 'undo' && status?.state === 'failed') return;
        if (status?.state === 'done') expected = acts[what][0];
        if (lastJob() !== last) what === 'undo' ? earlier.pop() : earlier.push(before);
      } else {
        fs.renameSync(path, at(`in/new${step}.md`));
        names = names.with(names.indexOf(item), `new${step}.md`);
        if (what === 'unseen') continue;
      }
      names = (await shown()).split(' ');
      expect(sizesOf(names)).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.SEQUENCES ?? 40) });
});

/** Lets a test act between the steps of a job, which otherwise never pauses. */
function around(method: 'move' | 'writeOrder', wrap: (step: () => Promise<unknown>, ...args) => Promise<unknown>) {
  const original = DiskWork.prototype[method];
  DiskWork.prototype[method] = function (...args) {
    return wrap(() => original.apply(this, args), ...args);
  };
  onTestFinished(() => {
    DiskWork.prototype[method] = original;
  });
}

/** Renames items, and just before the third has `meanwhile` start a job, which either gets in between or waits. */
async function renamingWith(
  jobs,
  names: Record<string, string>,
  options,
  meanwhile: () => Promise<unknown>,
  cancels: boolean,
) {
  let other: Promise<unknown> | undefined;
  around('move', async (move, item) => {
    if (item.path === Object.keys(names)[2]) {
      other = meanwhile();
      await Promise.race([other, delay(300)]);
      if (cancels) jobs.queue.cancel(renaming.status.id);
    }
    return move();
  });
  const renaming = jobs.submit('rename', Object.keys(names), options.savesOrder && dirname(Object.keys(names)[0]), {
    names,
    ...options,
  });
  await renaming.ended;
  await other;
}

const STEMS = ['tea', 'map', 'art', 'zed'];

test.runIf(hasIdentities).each([
  ['trash', 'undo'],
  ['trash', 'cancel'],
  ['copy', 'cancel'],
])('a %s does not take a numbering under way for renames from outside, so its %s is whole', async (kind, end) => {
  const { jobs, at, shown } = opened('order: [tea, map, art, zed]');
  fill(at(''), ['in/.junk', 'new']);
  await shown();
  const names = Object.fromEntries(STEMS.map((name, n) => [at(`in/${name}.md`), `${n}_${name}.md`]));
  const other = () =>
    kind === 'trash' ? jobs.run('trash', [at('in/.junk')]) : jobs.run('copy', [at('new')], at('in'));
  await renamingWith(jobs, names, {}, other, end === 'cancel');
  if (end === 'undo') for (const _ of ['trash', 'numbering']) await jobs.undo(at('in'));
  expect(pagesText(at('in')).trim()).toBe(`order: [tea, map, art, zed${kind === 'copy' ? ', new' : ''}]`);
});

test.runIf(hasIdentities)('nor where the renaming itself makes the pages.yaml', async () => {
  const { jobs, at, shown } = opened('');
  const numbered = STEMS.map((name, n) => `${n}_${name}.md`);
  fill(at('other'), { '.junk': '', ...Object.fromEntries(numbered.map((name) => [name, name])) });
  const names = Object.fromEntries(numbered.map((name) => [at(`other/${name}`), name.slice(2)]));
  // The window sees the new file, and notes its items.
  around('writeOrder', (write) => write().then(() => shown('other')));
  await renamingWith(jobs, names, { savesOrder: true }, () => jobs.run('trash', [at('other/.junk')]), true);
  expect(fs.readdirSync(at('other')).sort()).toEqual(numbered);
});

test.runIf(hasIdentities)(
  'nor is an item that steps aside for the one that replaces it, where there is no trash',
  async () => {
    const { jobs, at, shown } = opened('order: [tea, map, art, zed]');
    fill(at(''), { 'tea.md': 'new' });
    await shown();
    jobs.systemTrash = {
      put: () => Promise.reject(new Error('No trash')),
      foldersFor: () => [],
      isMissingFor: () => true,
    };
    jobs.answer = ({ obstacle }) => ({ choice: obstacle ? 'delete' : 'replace' });
    around('move', async (move, item) => {
      if (item.path === at('tea.md')) {
        await shown();
        await jobs.run('reorder', [at('in/map.md')], [at('in'), { at: { last: true } }]);
      }
      return move();
    });
    expect(messagesOf(await jobs.run('move', [at('tea.md')], at('in')))).toEqual([]);
    expect(await shown()).toBe('tea.md art.md zed.md map.md');
  },
);
