// A story is a random sequence of actions, which depends only on its seed. A user, a second computer and other programs
// change files on two drives, with crashes, full disks and an unplugged drive. After each action, the rules in
// file-oracle.ts and order-oracle.ts are checked.

import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { clearInterruptedWrites, readPagesFile } from '../../disk/order/pages-file.ts';
import { matchEntries } from '../../engine/pages/resolve.ts';
import { hasUniqueIds } from '../abilities.ts';
import { crashingAt } from '../crashes.ts';
import { TestQueue } from '../jobs.ts';
import { english, failureTextsOf } from '../unit.ts';
import { chooseJob, chooseReversal, type StoryAction } from './actions.ts';
import { expectFinishedWorkKept, expectNothingLost, expectOnlyCopiesKept, expectUntouched } from './file-oracle.ts';
import { codesIn, hasCode } from './message-codes.ts';
import { OrderChecker } from './order-checker.ts';
import { expectSameOrder, inodeAt, namesOf, readShownOrders, type ShownOrders } from './order-oracle.ts';
import { Random } from './random.ts';
import { isOrderPath, NAMES, type StoryPaths, World } from './world.ts';

export class Story {
  /** The log of the story, which is shown if a check fails. */
  readonly lines: string[] = [];
  /**
   * The kinds of event that have happened, such as `overlap`. The test checks that its random runs reach every kind.
   */
  readonly events = new Set<string>();
  private readonly random: Random;
  private readonly world: World;
  private readonly computers: TestQueue[];
  private readonly hasOutsideChanges: boolean;
  private readonly orderChecker = new OrderChecker();
  /** The inodes of the items that another program has renamed. */
  private readonly renamedOutside = new Set<string>();
  /** Counts the actions and outside changes so far. */
  private time = 0;
  /** Whether undoing every job must restore the files that existed at the start of the run. */
  private canUndoAll = true;
  /** Whether undoing every job must also restore the exact text of every pages.yaml. */
  private keepsOrderTexts = true;
  /** Whether any job has reported that an order was not saved. */
  private hasReportedUnsavedOrder = false;
  /**
   * Whether a full disk has kept a job from writing pages.yaml, so that the two computers may show different orders.
   */
  private mayComputersDiffer = false;
  /** Whether a job of the current action has asked the user anything. */
  private hadQuestions = false;

  constructor(seed: number, paths: StoryPaths) {
    this.random = new Random(seed);
    this.world = new World(paths, this.random);
    this.computers = paths.data.map((data) => new TestQueue(data));
    this.hasOutsideChanges = seed % 2 === 0 && hasUniqueIds;
  }

  private readShownOrders(computer: TestQueue | undefined): Promise<ShownOrders> {
    return readShownOrders(this.world.folders, computer?.stores);
  }

  private log(event: string, details = ''): void {
    this.events.add(event);
    this.lines.push(`${event} ${details}`);
  }

  private logEnding(event: 'ended' | 'resumed', status, action: StoryAction): void {
    const isReversal = action.kind === 'undo' || action.kind === 'redo';
    this.log(`${event} ${status.state}`, `${english(status.outcome)} ${failureTextsOf(status)}`);
    // After a crash in an undo that moves an item to another drive, both the item and its copy are kept, and the user is
    // told. That duplicate has no position to keep, and no later undo removes it.
    for (const { path, message } of status.failures) {
      if (!isReversal || !hasCode(message, 'job.interrupted.originalRemains')) continue;
      this.canUndoAll = false;
      if (fs.existsSync(path)) action.mayReorder.add(inodeAt(path));
    }
    this.hasReportedUnsavedOrder ||= status.failures.some(({ message }) => hasCode(message, 'savedOrder.notSaved'));
  }

  private logAction(action: StoryAction): StoryAction {
    this.log(action.kind, action.description);
    if (action.isOutOfTurn) this.canUndoAll = false;
    return action;
  }

  /** Another program changes one folder. Both computers read the orders before and after, as open windows would. */
  private async changeOutside(): Promise<void> {
    const { random, world } = this;
    const folder = random.pick(world.folders);
    const name = random.pick(world.namesIn(folder));
    const change = name === undefined ? 'add' : random.pick(['rename', 'rename', 'add', 'replace', 'delete', 'order']);
    const path = join(folder, name ?? '');
    const newName = random.pick([...NAMES.filter((each) => !fs.existsSync(join(folder, each))), world.freeName()]);
    const before = await this.readShownOrders(this.computers[0]);
    await this.readShownOrders(this.computers[1]);
    const id = inodeAt(path);
    this.log(`outside ${change}`, `${path} ${newName}`);
    const { entries } = (await readPagesFile(folder)).pages;
    const isNewNameListed = matchEntries([newName], entries).placedBy[0] >= 0;
    if (change === 'rename') fs.renameSync(path, join(folder, newName));
    if (change === 'add') world.writeNewFile(join(folder, newName));
    if (change === 'replace' || change === 'delete') world.deleteFromOutside(path);
    if (change === 'replace') world.writeNewFile(path);
    if (change === 'order') world.writeOrder(folder, 'exact');

    const after = await this.readShownOrders(this.computers[0]);
    await this.readShownOrders(this.computers[1]);
    const folderId = inodeAt(folder);
    // An item can seem to be listed only because it shares its base name with an item that was renamed earlier.
    const hasOwnPosition = matchEntries([name ?? ''], entries).placedBy[0] >= 0 || this.renamedOutside.has(id);
    const wasListed = hasOwnPosition && before.get(folderId)?.items.find((item) => item.id === id)?.isListed;
    if (change === 'rename') this.renamedOutside.add(id);
    const mayMove = change === 'rename' && (!wasListed || isNewNameListed);
    if (change === 'order' || mayMove) this.orderChecker.markReordered(folderId, this.time);
    if (change === 'order')
      expect(namesOf(after.get(folderId)), 'the newest pages.yaml wins').toEqual(
        namesOf((await this.readShownOrders(undefined)).get(folderId)),
      );
    else expectSameOrder(before, after, 'another program keeps the order', (item) => mayMove && item.id === id);
  }

  private answer(question, actions: StoryAction[]) {
    const { random } = this;
    const { arriving, existing } = question.conflicts?.[0] ?? {};
    const mergeChoices = arriving?.isFolder && existing?.isFolder ? ['merge', 'merge'] : [];
    const choice = random.pick(
      question.undo ? ['proceed', undefined] : ['keepBoth', 'skip', 'replace', ...mergeChoices],
    );
    this.log(`answer ${choice}`, JSON.stringify(question.undo?.warnings ?? question.conflicts[0].name));
    this.hadQuestions = true;
    if (choice === 'proceed') this.canUndoAll = false;
    if (choice === 'replace' || choice === 'proceed') for (const action of actions) action.mayRemove = action.mayChange;
    return choice === undefined || random.oneIn(12) ? undefined : { choice, forAll: random.oneIn(2) };
  }

  /**
   * Runs the actions at the same time, perhaps with a simulated crash, cancel, full disk or unplugged drive. Returns
   * the jobs' statuses after the app has recovered.
   */
  private async perform(computer: TestQueue, actions: StoryAction[]) {
    const { random, world } = this;
    const { drives } = world.paths;
    const accident = random.pick([
      'crash',
      'crash',
      'cancel',
      ...(drives ? ['full', 'pull'] : []),
      ...Array(6).fill('none'),
    ]);
    const drive = accident === 'pull' ? drives[1] : drives && random.pick(drives);
    // For a crash, `countdown` is the number of the disk write that fails. For a cancel or an unplugged
    // drive (`pull`), it is how often the job checks for Cancel before that happens. For a full disk, it is
    // how many 4 kB blocks stay free.
    let countdown = accident === 'crash' ? 1 + random.below(random.pick([12, 40])) : random.below(6);
    this.hadQuestions = false;
    computer.answer = (question) => this.answer(question, actions);
    computer.isCancelled = () => {
      if (accident === 'pull' && countdown === 0) drive.unplug();
      countdown--;
      return countdown < 0 && accident === 'cancel';
    };
    if (accident === 'full') drive.fillUp(countdown);
    let jobIds: string[] = [];
    const run = async () => {
      const jobs = actions.map((action) => action.start()).filter((job) => job !== undefined);
      jobIds = jobs.map(({ status }) => status.id);
      await Promise.all(jobs.map(({ ended }) => ended));
    };
    const hasCrashed = await crashingAt(accident === 'crash' ? countdown : Infinity, run);
    if (accident !== 'none') this.log(`accident ${accident}`);
    computer.isCancelled = () => false;
    drive?.makeRoom();
    drive?.plugIn();

    const beforeRecovery = world.snapshot();
    if (hasCrashed)
      while (random.oneIn(4) && (await crashingAt(1 + random.below(15), () => computer.restart())))
        this.log('crash in recovery');
    if (hasCrashed || random.oneIn(8)) await computer.restart();
    else for (const id of jobIds) await computer.queue.recover(id);
    // After another program renames an item, the app saves the new name in pages.yaml without logging that in its
    // journal. So if that save crashes, recovery leaves its temporary file behind. The window removes such files when
    // it opens a folder, and this loop does the same.
    for (const folder of this.hasOutsideChanges ? world.folders : [])
      await clearInterruptedWrites(folder, world.namesIn(folder));
    if (actions.every(({ kind }) => kind === 'copy' || kind === 'move'))
      expectFinishedWorkKept(beforeRecovery, world.snapshot());

    const statuses = jobIds.map((id) => computer.queue.statuses.find((status) => status.id === id));
    for (const [index, status] of statuses.entries()) {
      if (status) this.logEnding('ended', status, actions[0]);
      if (status?.state !== 'done') this.keepsOrderTexts &&= accident === 'none' && !actions[0].reversedJobId;
      if (!status?.canRetry || accident === 'none' || random.oneIn(3)) continue;
      statuses[index] = await computer.queue.retry(status.id).ended;
      this.logEnding('resumed', statuses[index], actions[0]);
    }
    return { jobIds, statuses, accident };
  }

  private async act(): Promise<void> {
    const { random, world } = this;
    this.time++;
    const isSecond = this.hasOutsideChanges && random.oneIn(4);
    const computer = this.computers[isSecond ? 1 : 0];
    if (isSecond) this.log('second computer');
    const isReversal = random.oneIn(4);
    const choose = isReversal ? chooseReversal : chooseJob;
    const actions = [this.logAction(choose(random, world, computer))];
    if (!isReversal && random.oneIn(6)) {
      this.log('overlap');
      actions.push(this.logAction(chooseJob(random, world, computer)));
      this.keepsOrderTexts = false;
    }
    if (this.hasOutsideChanges && random.oneIn(3)) {
      await this.changeOutside();
      this.time++;
      for (const action of actions) {
        action.expectedPosition = undefined;
        // A drag moves names. If another program has just replaced a dragged item, the new item is moved.
        const dragged = action.kind === 'reorder' ? (action.chosenPaths ?? []) : [];
        for (const path of dragged) if (fs.existsSync(path)) action.mayReorder.add(inodeAt(path));
      }
    }
    const shownBefore = await this.readShownOrders(computer);
    const before = world.snapshot();
    const { jobIds, statuses, accident } = await this.perform(computer, actions);
    const now = world.snapshot();

    if (actions.some(({ kind }) => kind === 'delete')) {
      this.canUndoAll = false;
      world.forgetMissingContents();
    }
    expectNothingLost(world, now);
    expectUntouched(
      before,
      now,
      actions.flatMap(({ mayChange }) => mayChange),
    );
    if (actions.length === 1) expectOnlyCopiesKept(before, now, actions[0].mayRemove);
    const wasInterrupted = codesIn(statuses[0]?.outcome).some((code) => code.startsWith('job.interrupted.'));
    if (actions.length === 1 && actions[0].kind === 'rename' && wasInterrupted) {
      this.events.add('rename rolled back');
      expect(now, 'an interrupted rename is rolled back').toEqual(before);
    }
    // An item that pages.yaml does not list is sorted by its new name if the job reports that it could not save the order.
    const isOrderUnsaved = statuses[0]?.failures.some(({ message }) => hasCode(message, 'savedOrder.notSaved'));
    if (actions[0].kind === 'rename' && isOrderUnsaved)
      for (const { path, items } of shownBefore.values())
        for (const { name, id, isListed } of items)
          if (!isListed && actions[0].chosenPaths.includes(join(path, name))) actions[0].mayReorder.add(id);
    const shownAfter = await this.readShownOrders(computer);
    if (hasUniqueIds) {
      const { time, hadQuestions } = this;
      this.orderChecker.check({
        time,
        actions,
        jobIds,
        statuses,
        hadQuestions,
        before: shownBefore,
        after: shownAfter,
      });
    }
    // A rename that could not be written to pages.yaml is known only to the computer that made it.
    this.mayComputersDiffer ||= accident === 'full' && this.hasReportedUnsavedOrder;
    if (hasUniqueIds && !this.mayComputersDiffer && random.oneIn(3)) {
      const elsewhere = await this.readShownOrders(this.computers[isSecond ? 0 : 1]);
      for (const [id, folder] of shownAfter)
        expect(namesOf(elsewhere.get(id)), `both computers show the same in ${folder.path}`).toEqual(namesOf(folder));
    }
  }

  /**
   * Undoes every job, newest first. Returns false if it had to give up for an accepted reason. For example, Undo asks a
   * question on a drive with a coarse clock, because a file that was moved there and back has another time.
   */
  private async undoEverything(): Promise<boolean> {
    const [computer] = this.computers;
    const { queue } = computer;
    computer.answer = () => undefined;
    while (queue.history.stacks.undo.length > 0) {
      const last = queue.history.stacks.undo.at(-1);
      const ending = await queue.reverse('undo', last.changed[0]).ended;
      this.lines.push(english(ending.label));
      if (!hasUniqueIds && ending.state === 'cancelled') return false;
      if (!this.keepsOrderTexts && ending.state !== 'done') return false;
      expect(ending).toMatchObject({ state: 'done', failures: [] });
    }
    return true;
  }

  async run(): Promise<void> {
    const { world, random } = this;
    for (const root of world.paths.roots) world.createRandomItems(root);
    const start = world.snapshot();
    await this.readShownOrders(this.computers[1]);
    try {
      for (let count = 4 + random.below(8); count > 0; count--) await this.act();
      if (this.hasOutsideChanges || !this.canUndoAll || !(await this.undoEverything())) return;
    } finally {
      for (const { queue } of this.computers) queue.close();
    }
    this.events.add('everything undone');
    const compared = (all) => Object.entries(all).filter(([path]) => this.keepsOrderTexts || !isOrderPath(path));
    expect(compared(world.snapshot()), 'undoing everything restores the start').toEqual(compared(start));
  }
}
