// One seeded story: a user, a second computer and other programs at work on two drives, with crashes, full disks and a
// drive that is pulled. After each action, the oracles check the files and the orders.

import fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { clearInterruptedWrites, readPagesFile } from '../../disk/order/pages-file.ts';
import { matchEntries } from '../../engine/pages/resolve.ts';
import { hasIdentities } from '../abilities.ts';
import { crashingAt } from '../crashes.ts';
import { folderRef, itemRef, TestQueue } from '../jobs.ts';
import { english, messagesOf } from '../unit.ts';
import { expectFinishedWorkKept, expectNothingLost, expectOnlyCopiesKept, expectUntouched } from './file-oracle.ts';
import { expectPlaced, expectSameOrder, inodeAt, look, namesOf, type Shown } from './order-oracle.ts';
import { Random } from './random.ts';
import { isOrderPath, NAMES, type Places, World } from './world.ts';

const KINDS = 'copy copy move move move trash trash restore rename rename reorder reorder create delete'.split(' ');

/** What the user does, and what that allows. */
interface Action {
  kind: string;
  start(): { status: { id: string }; ended: Promise<unknown> } | undefined;
  /** The paths that may change, and those of them that may go to the trash. */
  scope: string[];
  removes: string[];
  /** The items that may change their position. */
  moves: Set<string>;
  /** For an action that puts items at a position. */
  placing?: { folder: string; names: string[]; at: object };
  /** For an undo: the job that it takes back. */
  undoes?: string;
}

/** The orders from before a job, for its undo or the restoring of its items. */
interface Memory {
  shown: Shown;
  /** The number of the action. */
  time: number;
}

export class Story {
  readonly lines: string[] = [];
  /** What has occurred, so that a test can tell that the stories reach every case. */
  readonly events = new Set<string>();
  private readonly random: Random;
  private readonly world: World;
  private readonly computers: TestQueue[];
  private readonly hasOutsiders: boolean;
  private readonly beforeJobs = new Map<string, Memory>();
  private readonly beforeTrashing = new Map<string, Memory>();
  /** By folder, the number of the last action that could reorder its items. */
  private readonly reorderedAt = new Map<string, number>();
  private time = 0;
  /** Whether undoing everything must give the same files, and the same text in every pages.yaml. */
  private canUndoAll = true;
  private keepsOrderTexts = true;
  private hasUnsavedOrder = false;
  private answers: string[] = [];

  constructor(seed: number, places: Places) {
    this.random = new Random(seed);
    this.world = new World(places, this.random);
    this.computers = places.data.map((data) => new TestQueue(data));
    this.hasOutsiders = seed % 2 === 0 && hasIdentities;
  }

  private look(computer: TestQueue | undefined): Promise<Shown> {
    return look(this.world.folders, computer?.stores);
  }

  private note(event: string, details = ''): void {
    this.events.add(event);
    this.lines.push(`${event} ${details}`);
  }

  /** Both computers have the folders open while another program changes one. */
  private async changeOutside(): Promise<void> {
    const { random, world } = this;
    const folder = random.pick(world.folders);
    const name = random.pick(world.namesIn(folder));
    const way = name === undefined ? 'add' : random.pick(['rename', 'rename', 'add', 'replace', 'wipe', 'order']);
    const path = join(folder, name ?? '');
    const newName = random.pick([...NAMES.filter((each) => !fs.existsSync(join(folder, each))), world.freeName()]);
    const [before] = [await this.look(this.computers[0]), await this.look(this.computers[1])];
    const id = inodeAt(path);
    this.note(`outside ${way}`, `${path} ${newName}`);
    const { entries } = (await readPagesFile(folder)).pages;
    const isNewNameListed = matchEntries([newName], entries).placedBy[0] >= 0;
    if (way === 'rename') fs.renameSync(path, join(folder, newName));
    if (way === 'add') world.writeNewFile(join(folder, newName));
    if (way === 'replace' || way === 'wipe') world.wipe(path);
    if (way === 'replace') world.writeNewFile(path);
    if (way === 'order') world.writeOrder(folder, 'exact');

    const after = await this.look(this.computers[0]);
    await this.look(this.computers[1]);
    const folderId = inodeAt(folder);
    const wasListed = before.get(folderId)?.items.find((item) => item.id === id)?.isListed;
    const mayMove = way === 'rename' && (!wasListed || isNewNameListed);
    if (way === 'order' || mayMove) this.reorderedAt.set(folderId, this.time);
    if (way === 'order')
      expect(namesOf(after.get(folderId)), 'the newest pages.yaml wins').toEqual(
        namesOf((await this.look(undefined)).get(folderId)),
      );
    else expectSameOrder(before, after, 'another program keeps the order', (item) => mayMove && item.id === id);
  }

  private undoAction(computer: TestQueue): Action {
    const { random, world } = this;
    const { queue } = computer;
    const direction = random.oneIn(4) ? 'redo' : 'undo';
    const stack = queue.history.stacks[direction];
    const folder = random.oneIn(3) || stack.length === 0 ? random.pick(world.folders) : stack.at(-1).changed[0]?.path;
    const ref = folderRef(folder ?? world.places.tops[0]);
    const fromActivity =
      direction === 'undo' && random.oneIn(5) && random.pick(queue.statuses.filter(({ canUndo }) => canUndo));
    const job = fromActivity ? queue.history.find('undo', fromActivity.id) : queue.history.next(direction, ref);
    if (job && job !== stack.at(-1)) this.canUndoAll = false;
    this.note(direction, `${english(job?.label)} ${fromActivity ? 'from Activity' : `in ${ref.path}`}`);
    const start = () => {
      const run = () => (fromActivity ? queue.undo(fromActivity.id) : queue.reverse(direction, ref));
      if (!job?.isFinal) return run();
      expect(run).toThrow('cannot be undone');
    };
    // Redo repeats what the user had asked for, and the undo of Restore puts an item back where the user had put it.
    const removes = direction === 'redo' || job?.kind === 'restore' ? world.places.tops : [];
    return { kind: direction, start, scope: world.places.tops, removes, moves: new Set(), undoes: job?.id };
  }

  /** Items are chosen first, and may be others by the time the job runs. */
  private jobAction(computer: TestQueue): Action {
    const { random, world } = this;
    const kind = random.pick(KINDS);
    const source = random.pick(world.folders);
    const folder = kind === 'reorder' ? source : random.pick(world.folders);
    const chosen = world.namesIn(source).filter(() => random.oneIn(kind === 'delete' ? 6 : 2));
    const paths =
      kind === 'restore'
        ? world.trashed.filter(() => random.oneIn(2))
        : (kind === 'create' ? [] : random.shuffled(chosen)).map((name) => join(source, name));
    const anchor = random.pick(world.namesIn(folder).filter((name) => !chosen.includes(name)));
    const at = random.pick([undefined, { first: true }, { keepLast: true }, anchor && { after: anchor }]);
    const options = {
      rename: { names: Object.fromEntries(paths.map((path) => [path, random.pick([...NAMES, ...chosen])])) },
      create: { isFolder: random.oneIn(2) },
    }[kind];
    const isPlacing = ['copy', 'move', 'reorder', 'create'].includes(kind);
    const target = isPlacing ? { folder: folderRef(folder), at } : undefined;
    const request = { kind, items: paths.map(itemRef), isArranged: true, target, options };
    this.note(kind, `${paths.join(', ')} to ${folder} ${JSON.stringify([at, options])}`);
    const wanted = kind === 'copy' || kind === 'move' ? paths.map((path) => join(folder, basename(path))) : [];
    const staysInFolder = kind === 'reorder' || (kind === 'move' && source === folder);
    const names = kind === 'reorder' ? undefined : paths.map((path) => basename(path));
    return {
      kind,
      start: () => computer.queue.submit(request),
      scope: [...(kind === 'copy' || kind === 'reorder' ? [] : paths), ...wanted],
      removes: kind === 'trash' || kind === 'delete' ? paths : [],
      moves: new Set(staysInFolder ? paths.map(inodeAt) : []),
      placing:
        at && paths.length > 0 && isPlacing && !(kind === 'copy' && source === folder)
          ? { folder: inodeAt(folder), names, at }
          : undefined,
    };
  }

  private answer(question, actions: Action[]) {
    const { random } = this;
    const { arriving, existing } = question.conflicts?.[0] ?? {};
    const merges = arriving?.isFolder && existing?.isFolder ? ['merge', 'merge'] : [];
    const choice = random.pick(question.undo ? ['proceed', undefined] : ['keepBoth', 'skip', 'replace', ...merges]);
    this.note(`answer ${choice}`, JSON.stringify(question.undo?.warnings ?? question.conflicts[0].name));
    this.answers.push(choice ?? 'cancel');
    if (choice === 'proceed') this.canUndoAll = false;
    if (choice === 'replace' || choice === 'proceed') for (const action of actions) action.removes = action.scope;
    return choice === undefined || random.oneIn(12) ? undefined : { choice, forAll: random.oneIn(2) };
  }

  /** Runs the actions side by side, perhaps with an accident. Gives their statuses after recovery. */
  private async perform(computer: TestQueue, actions: Action[]) {
    const { random, world } = this;
    const { drives } = world.places;
    const accident = random.pick([
      'crash',
      'crash',
      'cancel',
      ...(drives ? ['full', 'pull'] : []),
      ...Array(6).fill('none'),
    ]);
    const drive = accident === 'pull' ? drives[1] : drives && random.pick(drives);
    let countdown = accident === 'crash' ? 1 + random.below(random.pick([12, 40])) : random.below(6);
    this.answers = [];
    computer.answer = (question) => this.answer(question, actions);
    computer.isCancelled = () => {
      if (accident === 'pull' && countdown === 0) drive.unplug();
      return countdown-- <= 0 && accident === 'cancel';
    };
    if (accident === 'full') drive.fillUp(countdown);
    let ids: string[] = [];
    const run = async () => {
      const jobs = actions.map((action) => action.start()).filter((job) => job !== undefined);
      ids = jobs.map(({ status }) => status.id);
      await Promise.all(jobs.map(({ ended }) => ended));
    };
    const hasCrashed = await crashingAt(accident === 'crash' ? countdown : Infinity, run);
    if (accident !== 'none') this.note(`accident ${accident}`);
    computer.isCancelled = () => false;
    drive?.makeRoom();
    drive?.plugIn();

    const beforeRecovery = world.snapshot();
    if (hasCrashed)
      while (random.oneIn(4) && (await crashingAt(1 + random.below(15), () => computer.restart())))
        this.note('crash in recovery');
    if (hasCrashed || random.oneIn(8)) await computer.restart();
    else for (const id of ids) await computer.queue.recover(id);
    // A write of only other programs' renames is no step of a job. The window removes what a crash leaves of it.
    for (const folder of this.hasOutsiders ? world.folders : [])
      await clearInterruptedWrites(folder, world.namesIn(folder));
    if (actions.every(({ kind }) => kind === 'copy' || kind === 'move'))
      expectFinishedWorkKept(beforeRecovery, world.snapshot());

    const statuses = ids.map((id) => computer.queue.statuses.find((status) => status.id === id));
    for (const [index, status] of statuses.entries()) {
      if (status) this.note(`ended ${status.state}`, `${english(status.outcome)} ${messagesOf(status)}`);
      if (status?.state !== 'done') this.keepsOrderTexts &&= accident === 'none' && !actions[0].undoes;
      if (!status?.canRetry || accident === 'none' || random.oneIn(3)) continue;
      statuses[index] = await computer.queue.retry(status.id).ended;
      this.note(`resumed ${statuses[index].state}`, `${messagesOf(statuses[index])}`);
    }
    return { ids, statuses, accident };
  }

  /** An item that comes back has its old neighbours, unless its folder was reordered meanwhile. */
  private expectReturnsInPlace(memory: Memory | undefined, after: Shown, why: string): void {
    if (!memory) return;
    const isReordered = (folder: string) => (this.reorderedAt.get(folder) ?? -1) > memory.time;
    const mayMove = (item, folder) => isReordered(folder) || !item.isListed;
    expectSameOrder(memory.shown, after, why, mayMove);
  }

  private checkOrders(actions: Action[], { ids, statuses }, before: Shown, after: Shown): void {
    const [action] = actions;
    const isReversal = action.kind === 'undo' || action.kind === 'redo';
    const moves = new Set(actions.flatMap((each) => [...each.moves]));
    const memory = { shown: before, time: this.time };
    const undone = this.beforeJobs.get(action.undoes);
    const takesBackMoves = isReversal && (undone?.moves ?? true);
    for (const id of ids)
      this.beforeJobs.set(id, { ...memory, moves: takesBackMoves || moves.size > 0 || actions.length > 1 });
    if (!takesBackMoves) expectSameOrder(before, after, 'untouched items keep their order', ({ id }) => moves.has(id));

    const isWhole = actions.length === 1 && statuses[0]?.state === 'done' && this.answers.length === 0;
    if (isWhole && action.placing) {
      const { folder, names, at } = action.placing;
      const moved = before.get(folder)?.items.filter(({ id }) => moves.has(id));
      if (names ?? moved) expectPlaced(after.get(folder), names ?? moved.map(({ name }) => name), at);
    }
    if (isWhole && isReversal && statuses[0].id === ids[0] && !undone?.isOverlapped)
      this.expectReturnsInPlace(undone, after, 'an undone item keeps its neighbours');
    if (actions.length > 1) for (const id of ids) this.beforeJobs.get(id).isOverlapped = true;

    const idsIn = (shown: Shown) => new Set([...shown.values()].flatMap(({ items }) => items.map(({ id }) => id)));
    const [idsBefore, idsAfter] = [idsIn(before), idsIn(after)];
    for (const id of idsAfter) {
      if (idsBefore.has(id) || !this.beforeTrashing.has(id)) continue;
      if (isWhole && action.kind === 'restore')
        this.expectReturnsInPlace(this.beforeTrashing.get(id), after, 'a restored item keeps its neighbours');
      this.beforeTrashing.delete(id);
    }
    if (actions.length === 1 && action.kind === 'trash')
      for (const id of idsBefore) if (!idsAfter.has(id)) this.beforeTrashing.set(id, memory);

    // An item that leaves and comes back by a move has a new position, as has one that the user drags.
    for (const [folder, { items }] of after) {
      const known = new Set(before.get(folder)?.items.map(({ id }) => id));
      const hasArrivals = actions.some(({ kind }) => kind === 'move') && items.some(({ id }) => !known.has(id));
      if (takesBackMoves || hasArrivals || !before.has(folder) || items.some(({ id }) => moves.has(id)))
        this.reorderedAt.set(folder, this.time);
    }
  }

  private async act(): Promise<void> {
    const { random, world } = this;
    this.time++;
    const isSecond = this.hasOutsiders && random.oneIn(4);
    const computer = this.computers[Number(isSecond)];
    if (isSecond) this.note('second computer');
    const isReversal = random.oneIn(4);
    const actions = [isReversal ? this.undoAction(computer) : this.jobAction(computer)];
    if (!isReversal && random.oneIn(6)) {
      this.note('overlap');
      actions.push(this.jobAction(computer));
      this.keepsOrderTexts = false;
    }
    if (this.hasOutsiders && random.oneIn(3)) {
      await this.changeOutside();
      this.time++;
      for (const action of actions) action.placing = undefined;
    }
    const shownBefore = await this.look(computer);
    const before = world.snapshot();
    const result = await this.perform(computer, actions);
    const now = world.snapshot();

    if (actions.some(({ kind }) => kind === 'delete')) {
      this.canUndoAll = false;
      world.forgetMissingContents();
    }
    expectNothingLost(world, now);
    expectUntouched(
      before,
      now,
      actions.flatMap(({ scope }) => scope),
    );
    if (actions.length === 1) expectOnlyCopiesKept(before, now, actions[0].removes);
    if (
      actions.length === 1 &&
      actions[0].kind === 'rename' &&
      english(result.statuses[0]?.outcome)?.includes('interrupted')
    )
      expect(now, 'a renaming is rolled back').toEqual(before);
    const shownAfter = await this.look(computer);
    if (hasIdentities) this.checkOrders(actions, result, shownBefore, shownAfter);
    // A rename that could not be written is known to one computer only.
    this.hasUnsavedOrder ||=
      result.accident === 'full' && this.lines.some((line) => line.includes('order was not saved'));
    if (hasIdentities && !this.hasUnsavedOrder && random.oneIn(3)) {
      const elsewhere = await this.look(this.computers[Number(!isSecond)]);
      for (const [id, folder] of shownAfter)
        expect(namesOf(elsewhere.get(id)), `both computers show the same in ${folder.path}`).toEqual(namesOf(folder));
    }
  }

  /** Tells whether it could without a question. A drive with a coarse clock changes the time of a file that has been there and back. */
  private async undoEverything(): Promise<boolean> {
    const [computer] = this.computers;
    const { queue } = computer;
    computer.answer = () => undefined;
    for (let last = queue.history.stacks.undo.at(-1); last; last = queue.history.stacks.undo.at(-1)) {
      const ending = await queue.reverse('undo', last.changed[0]).ended;
      this.lines.push(english(ending.label));
      if (!hasIdentities && ending.state === 'cancelled') return false;
      if (!this.keepsOrderTexts && ending.state !== 'done') return false;
      expect(ending).toMatchObject({ state: 'done', failures: [] });
    }
    return true;
  }

  async run(): Promise<void> {
    const { world, random } = this;
    for (const top of world.places.tops) world.grow(top);
    const start = world.snapshot();
    await this.look(this.computers[1]);
    try {
      for (let count = 4 + random.below(8); count > 0; count--) await this.act();
      if (this.hasOutsiders || !this.canUndoAll || !(await this.undoEverything())) return;
    } finally {
      for (const { queue } of this.computers) queue.close();
    }
    this.events.add('everything undone');
    const compared = (all) => Object.entries(all).filter(([path]) => this.keepsOrderTexts || !isOrderPath(path));
    expect(compared(world.snapshot()), 'undoing everything restores the start').toEqual(compared(start));
  }
}
