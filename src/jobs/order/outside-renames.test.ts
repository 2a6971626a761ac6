// Checks that items keep their positions when other programs rename them, and that the app's own renames are never
// mistaken for those of another program.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { allowsSpecialCharacters, hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { folderRef } from '../../testing/jobs.ts';
import { driveFor, failureTextsOf, namesIn, setUpJobs } from '../../testing/unit.ts';
import { windowOf } from '../../testing/window.ts';
import { DiskWork } from '../run/disk-work.ts';

const BOOK = { 'in/tea.md': '1', 'in/map.md': '22', 'in/art.md': '333', 'in/zed.md': '4444' };

/** Creates the folder `in` with this pages.yaml. The jobs and the window share their app data, as in the app. */
function folderWithOrder(order: string) {
  const setup = setUpJobs({ ...BOOK, 'in/pages.yaml': order });
  const window = windowOf(setup.jobs);
  const shown = async (folder = 'in') => (await window.namesIn(setup.at(folder))).join(' ');
  return { ...setup, shown };
}

test.each([
  ['order: [tea, map, art, zed]', 'tea.txt', 'order: ["./tea.md", map, art, "./tea.txt", tea]'],
  ['order: [tea, map, art]\ndefaultOrder: NATURAL', 'tea.txt', undefined],
])('with %j, undoing a rename to %s restores the item’s position', async (order, name, written) => {
  const { jobs, at, shown } = folderWithOrder(order);
  await shown();
  await jobs.rename({ [at('in/zed.md')]: name });
  expect(await shown()).toBe(`tea.md map.md art.md ${name}`);
  if (written) expect(pagesText(at('in')).trim()).toBe(written);
  await jobs.undo(at('in'));
  expect(await shown()).toBe('tea.md map.md art.md zed.md');
});

test('undoing a rename to the name of a deleted item restores the item’s position', async () => {
  const { jobs, at, shown } = folderWithOrder('order: [tea, map, art, zed]');
  fs.rmSync(at('in/tea.md'));
  await jobs.rename({ [at('in/zed.md')]: 'tea.md' });
  expect(await shown()).toBe('map.md art.md tea.md');
  await jobs.undo(at('in'));
  expect(await shown()).toBe('map.md art.md zed.md');
});

async function renamedOutside() {
  const setup = folderWithOrder('order: [zed, tea, map, art]');
  await setup.shown();
  fs.renameSync(setup.at('in/zed.md'), setup.at('in/zulu.md'));
  expect(await setup.shown()).toBe('zulu.md tea.md map.md art.md');
  return setup;
}

test.runIf(hasUniqueIds).each([
  ['a drag of another item', (jobs, at) => jobs.run('reorder', [at('in/tea.md')], [at('in'), { at: { last: true } }])],
  ['a second rename', (jobs, at) => jobs.rename({ [at('in/zulu.md')]: 'b.md' })],
  ['a move to another folder', (jobs, at) => jobs.run('move', [at('in/zulu.md')], at(''))],
])('an item that another program renamed keeps its position after undoing %s', async (_, act) => {
  const { jobs, at, shown } = await renamedOutside();
  await act(jobs, at);
  await shown();
  expect(failureTextsOf(await jobs.undo(at('in')))).toEqual([]);
  expect(await shown()).toBe('zulu.md tea.md map.md art.md');
});

test.runIf(hasUniqueIds)(
  'an item that another program renamed keeps its position in a copy of its folder',
  async () => {
    const { jobs, at, shown, folder } = await renamedOutside();
    await jobs.run('copy', [at('in')], folder);
    expect(await shown('in (2)')).toBe('zulu.md tea.md map.md art.md');
    expect(await shown()).toBe('zulu.md tea.md map.md art.md');
    expect(pagesText(at('in'))).toBe('order: [zed, tea, map, art]');
  },
);

test.runIf(hasUniqueIds)(
  'an item that another program renamed keeps its position when its folder is renamed',
  async () => {
    const { at, shown } = await renamedOutside();
    fs.renameSync(at('in'), at('out'));
    expect(await shown('out')).toBe('zulu.md tea.md map.md art.md');
    expect(pagesText(at('out'))).toBe('order: [zed, tea, map, art]');
  },
);

test.runIf(hasUniqueIds && allowsSpecialCharacters)(
  'an item that another program renamed keeps its position when a USB stick needs yet another name',
  async (context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs, at, shown } = folderWithOrder('order: [zed, tea, map, art]');
    await shown();
    fs.renameSync(at('in/zed.md'), at('in/why?.md'));
    await shown();
    jobs.answer = () => ({ choice: 'rename' });
    await jobs.run('move', [at('in')], stick);
    expect(await namesIn(`${stick}/in`)).toEqual(['why_.md', 'tea.md', 'map.md', 'art.md']);
    await jobs.undo(stick);
    expect(await shown()).toBe('why?.md tea.md map.md art.md');
  },
);

test.runIf(hasUniqueIds)(
  'another program’s rename is applied only once if another item shares the old base name',
  async () => {
    const { jobs, at, shown } = folderWithOrder('order: ["./tea.txt", map, art, "./tea.md", tea, zed]');
    fs.writeFileSync(at('in/tea.txt'), '55555');
    await shown();
    fs.renameSync(at('in/tea.txt'), at('in/intro.txt'));
    await shown();
    await jobs.run('trash', [at('in/zed.md')]);
    expect(await shown()).toBe('intro.txt map.md art.md tea.md');
  },
);

test.runIf(hasUniqueIds)('items keep their order through random renames, moves and undos', async () => {
  const name = fc.constantFrom(...['tea', 'map', 'bob'].flatMap((base) => [`${base}.md`, `${base}.txt`]));
  const kind = fc.constantFrom('outside', 'unseen', 'rename', 'last', 'move', 'undo');
  const steps = fc.array(fc.tuple(kind, fc.nat(3), name), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(steps, async (all) => {
    const { jobs, at, shown } = folderWithOrder('order: [zed, tea, map, art]');
    // Each file has a different size, so the sizes identify the files whatever their names are.
    const sizesOf = (names) => names.map((each) => fs.statSync(at(`in/${each}`)).size);
    const lastJobId = () => jobs.queue.history.next('undo', folderRef(at('in')))?.id;
    const ordersBeforeJobs = [];
    let names = (await shown()).split(' ');
    for (const [stepNumber, [stepKind, itemNumber, newName]] of all.entries()) {
      const before = sizesOf(names);
      const item = names[itemNumber % names.length];
      const path = at(`in/${item}`);
      const [size] = sizesOf([item]);
      const others = before.filter((each) => each !== size);
      const job = {
        rename: { order: before, run: () => jobs.rename({ [path]: newName }) },
        last: { order: [...others, size], run: () => jobs.run('reorder', [path], [at('in'), { at: { last: true } }]) },
        move: { order: others, run: () => others.length > 0 && jobs.run('move', [path], at('')) },
        undo: { order: ordersBeforeJobs.at(-1), run: () => ordersBeforeJobs.length > 0 && jobs.undo(at('in')) },
      }[stepKind];
      let expected = before;
      if (job) {
        const previousJobId = lastJobId();
        const status = await job.run();
        if (stepKind === 'undo' && status?.state === 'failed') return;
        if (status?.state === 'done') expected = job.order;
        if (lastJobId() !== previousJobId) {
          if (stepKind === 'undo') ordersBeforeJobs.pop();
          else ordersBeforeJobs.push(before);
        }
      } else {
        // Another program renames the item. With `unseen`, the window does not show the folder before the next step.
        fs.renameSync(path, at(`in/new${stepNumber}.md`));
        names = names.with(names.indexOf(item), `new${stepNumber}.md`);
        if (stepKind === 'unseen') continue;
      }
      names = (await shown()).split(' ');
      expect(sizesOf(names)).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.SEQUENCES ?? 40) });
});

/** Wraps a method of `DiskWork`, so that a test can act between two steps of a job. */
function interceptDiskWork(
  method: 'move' | 'writeOrder',
  wrap: (step: () => Promise<unknown>, ...args) => Promise<unknown>,
) {
  const original = DiskWork.prototype[method];
  DiskWork.prototype[method] = function (...args) {
    return wrap(() => original.apply(this, args), ...args);
  };
  onTestFinished(() => {
    DiskWork.prototype[method] = original;
  });
}

/**
 * Renames items, and starts another job just before the third item. That job either runs at once or waits for a lock.
 */
async function renameWhileOtherJobRuns(
  jobs,
  names: Record<string, string>,
  options,
  startOtherJob: () => Promise<unknown>,
  cancels: boolean,
) {
  let other: Promise<unknown> | undefined;
  interceptDiskWork('move', async (move, item) => {
    if (item.path === Object.keys(names)[2]) {
      other = startOtherJob();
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

test.runIf(hasUniqueIds).each([
  ['trash', 'undo'],
  ['trash', 'cancel'],
  ['copy', 'cancel'],
])('a %s job during a numbering leaves no numbered names in pages.yaml after %s', async (kind, end) => {
  const { jobs, at, shown } = folderWithOrder('order: [tea, map, art, zed]');
  fill(at(''), ['in/.junk', 'new']);
  await shown();
  const names = Object.fromEntries(STEMS.map((name, n) => [at(`in/${name}.md`), `${n}_${name}.md`]));
  const other = () =>
    kind === 'trash' ? jobs.run('trash', [at('in/.junk')]) : jobs.run('copy', [at('new')], at('in'));
  await renameWhileOtherJobRuns(jobs, names, {}, other, end === 'cancel');
  if (end === 'undo') {
    // Undo both jobs: the trashing and the numbering.
    await jobs.undo(at('in'));
    await jobs.undo(at('in'));
  }
  expect(pagesText(at('in')).trim()).toBe(`order: [tea, map, art, zed${kind === 'copy' ? ', new' : ''}]`);
});

test.runIf(hasUniqueIds)(
  'a cancelled rename removes the pages.yaml that it created, even if another job ran in between',
  async () => {
    const { jobs, at, shown } = folderWithOrder('');
    const numbered = STEMS.map((name, n) => `${n}_${name}.md`);
    fill(at('other'), { '.junk': '', ...Object.fromEntries(numbered.map((name) => [name, name])) });
    const names = Object.fromEntries(numbered.map((name) => [at(`other/${name}`), name.slice(2)]));
    // Show the folder right after each write, so that the window stores its own view of the new pages.yaml.
    interceptDiskWork('writeOrder', (write) => write().then(() => shown('other')));
    await renameWhileOtherJobRuns(
      jobs,
      names,
      { savesOrder: true },
      () => jobs.run('trash', [at('other/.junk')]),
      true,
    );
    expect(fs.readdirSync(at('other')).sort()).toEqual(numbered);
  },
);

test.runIf(hasUniqueIds)(
  'on a drive without a trash, an item that replaces another gets its position, despite a drag in between',
  async () => {
    const { jobs, at, shown } = folderWithOrder('order: [tea, map, art, zed]');
    fill(at(''), { 'tea.md': 'new' });
    await shown();
    jobs.systemTrash = {
      put: () => Promise.reject(new Error('No trash')),
      foldersFor: () => [],
      isMissingFor: () => true,
    };
    jobs.answer = ({ obstacle }) => ({ choice: obstacle ? 'delete' : 'replace' });
    interceptDiskWork('move', async (move, item) => {
      if (item.path === at('tea.md')) {
        await shown();
        await jobs.run('reorder', [at('in/map.md')], [at('in'), { at: { last: true } }]);
      }
      return move();
    });
    expect(failureTextsOf(await jobs.run('move', [at('tea.md')], at('in')))).toEqual([]);
    expect(await shown()).toBe('tea.md art.md zed.md map.md');
  },
);
