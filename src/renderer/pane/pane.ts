import { createStore, type StoreApi } from 'zustand';
import type { CommandId } from '../../shared/commands.ts';
import type { Spot } from '../../shared/contract.ts';
import { parentOf } from '../../shared/crumbs.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';
import { call } from '../app/api.ts';
import { clearAlert, getApp } from '../app/store.ts';
import { delay } from '../ui/input.ts';
import { InputQueue } from './input-queue.ts';
import { transfer } from './reorder.ts';
import { View } from './view.ts';
import type { Visit } from './view-state.ts';

/** Navigating waits so long for earlier inputs. After that they go on by themselves, in the view they were meant for. */
const PATIENCE_MS = 150;
/** The longest wait for inputs that have yet to start. Two panes can each be waiting for the other. */
const BACKLOG_PATIENCE_MS = 5000;

/** The visits that Back and Forward lead to. */
export type Trail = Record<'back' | 'forward', Visit[]>;

interface PaneState {
  view: View;
  trail: Trail;
  isTypingPath: boolean;
}

/** Where to go from a view, and the trail afterwards if that is not the usual one. */
type Route = { visit: Visit; trail?: Trail } | undefined;

/** What a pane needs from the window around it. */
export interface PaneHost {
  runCommand(id: CommandId, pane: Pane): void;
  openTab(path: string, place: 'front' | 'behind'): void;
}

let lastId = 0;

/** Shows one folder at a time, and remembers the way there. */
export class Pane {
  readonly id = ++lastId;
  readonly listId = `files-${this.id}`;
  readonly host: PaneHost;
  readonly store: StoreApi<PaneState>;
  private queue = new InputQueue();
  /** The queues that still have inputs, the oldest first, and the views that they hold open. */
  private queues: InputQueue[] = [this.queue];
  private readonly open = new Set<View>();
  /** Where it is, while it is out of sight and holds no folder. */
  private asleepAt: Visit | undefined;

  constructor(path: string, host: PaneHost) {
    this.host = host;
    this.asleepAt = { path };
    const view = new View({ path }, this.queue);
    view.isClosed = true;
    this.store = createStore<PaneState>(() => ({ view, trail: { back: [], forward: [] }, isTypingPath: false }));
  }

  get view(): View {
    return this.store.getState().view;
  }

  /** Runs an input after the earlier ones, on the view that they leave. Resolves to whether it was carried out. */
  run(input: (view: View) => unknown): Promise<boolean> {
    return this.queue.add(input);
  }

  /** Like `run`, for an input that means the same whatever has become of the earlier ones, as a drop does. */
  runAnyway(input: (view: View) => unknown): Promise<boolean> {
    this.queue.startChain();
    return this.run(input);
  }

  /** Whether an earlier input still needs the selection as it is. */
  get isSelectionHeld(): boolean {
    const { queue, view } = this;
    return view.queue !== queue || queue.waiting > 0 || (queue.isRunningInput && !view.awaitedJob);
  }

  selectByMouse(change: (view: View) => void): void {
    this.queue.startChain();
    if (this.isSelectionHeld) this.run(change);
    else change(this.view);
  }

  /** Copies or moves the selection of another pane's view, whose later inputs wait for that. */
  async receive(source: View, kind: 'copy' | 'move', spotIn: (view: View) => Spot | Promise<Spot>): Promise<void> {
    const items = await call('pick', source.selected());
    let [hasStarted, isAsExpected] = [false, false];
    const ended = this.runAnyway(async (view) => {
      hasStarted = true;
      const ending = await transfer(view, { kind, items, spot: await spotIn(view) });
      isAsExpected = ending?.status.state === 'done' && !ending.hasAsked;
    });
    await Promise.race([ended, delay(BACKLOG_PATIENCE_MS).then(() => hasStarted && ended)]);
    if (!isAsExpected) source.queue.breakChain();
  }

  /** Resolves once all its inputs are done. */
  drained(): Promise<unknown> {
    return Promise.all(this.queues.map((queue) => queue.drained()));
  }

  command(id: CommandId): void {
    this.host.runCommand(id, this);
  }

  focusList(): void {
    document.getElementById(this.listId)?.focus();
  }

  private closeUnused(): void {
    for (const view of this.open) {
      if ((view === this.view && !this.asleepAt) || this.queues.some((queue) => queue.view === view)) continue;
      view.close();
      this.open.delete(view);
    }
  }

  /** Starts a new queue, so that a folder which does not answer cannot hold up the next. */
  private fork(): { old: InputQueue; queue: InputQueue } {
    const [old, queue] = [this.queue, new InputQueue()];
    this.queue = queue;
    this.queues.push(queue);
    queue.view = old.view;
    void old.drained().then(() => {
      this.queues = this.queues.filter((each) => each !== old);
      this.closeUnused();
    });
    return { old, queue };
  }

  private trailOnLeaving({ visit, state }: View, target: string): Trail {
    const { trail } = this.store.getState();
    const isSearch = Boolean(state.snapshot?.search);
    if (visit.path === target && !isSearch) return trail;
    // A search is worth coming back to; a filter would hide the rest of the folder.
    const left = isSearch || !visit.filter ? visit : { path: visit.path, landOn: visit.landOn };
    return { back: [...trail.back, left], forward: [] };
  }

  /** A file's path opens its folder, with the file selected. */
  private async show(queue: InputQueue, visit: Visit, trail: Trail): Promise<void> {
    const view = new View(visit, queue, this.view.state.layout);
    const later = this.queues.slice(this.queues.indexOf(queue) + 1);
    // The user may have gone on, or to another tab, and then only the inputs that are left need this view.
    const isWanted = !this.asleepAt && !later.some((each) => each.view?.queue === each);
    view.viewport.rowsShown = this.view.viewport.rowsShown;
    queue.view = view;
    this.open.add(view);
    if (isWanted) {
      if (!getApp().alert?.stays) clearAlert();
      this.store.setState({ view, trail, isTypingPath: false });
    }
    const shown = view.refresh('cursor', { top: visit.top, landOn: visit.landOn });
    this.closeUnused();
    await shown;
    if (view.state.failure?.code === 'not-a-folder')
      await this.show(queue, { path: parentOf(visit.path), landOn: [visit.path] }, trail);
  }

  /** Enters a folder as part of an input, so that the inputs after it apply there. */
  enter(from: View, path: string): Promise<void> {
    return this.show(from.queue, { path }, this.trailOnLeaving(from, path));
  }

  /**
   * Goes where `route` says, without waiting long for earlier inputs. One that `isRelative` starts from the folder that
   * they lead to, and is ignored if they are.
   */
  go(route: (from: View, trail: Trail) => Route | Promise<Route>, { isRelative = false } = {}): void {
    const { old, queue } = this.fork();
    const { ignored } = old;
    const findRoute = async (): Promise<Route> => {
      if (isRelative) await Promise.race([old.started(), delay(BACKLOG_PATIENCE_MS)]);
      await Promise.race([old.drained(), delay(PATIENCE_MS)]);
      const from = old.view ?? this.view;
      queue.view = from;
      if (isRelative && (old.ignored > ignored || old.waiting > 0)) {
        queue.breakChain();
        queue.noteIgnored();
        // Behind inputs that are only stuck it still goes, or there would be no way out of such a folder.
        if (old.ignored > ignored) return undefined;
      }
      const found = await route(from, this.store.getState().trail);
      return found && { trail: found.trail ?? this.trailOnLeaving(from, found.visit.path), visit: found.visit };
    };
    const found = findRoute();
    if (isRelative) queue.routed = found.catch(() => undefined);
    queue.schedule(async () => {
      const { visit, trail } = (await found) ?? {};
      if (visit && trail) return this.show(queue, visit, trail);
      await old.drained();
      queue.view = old.view ?? this.view;
      queue.view.queue = queue;
    });
  }

  navigate(path: string, landOn?: string): void {
    this.go(() => ({ visit: { path, landOn: landOn === undefined ? undefined : [landOn] } }));
    this.focusList();
  }

  /** Lets go of its folder, once its inputs are done. */
  sleep(): void {
    this.asleepAt ??= this.view.visit;
    this.fork().queue.view = undefined;
  }

  wake(): void {
    const { asleepAt, queue } = this;
    this.asleepAt = undefined;
    if (!asleepAt) return;
    const shown = this.show(queue, asleepAt, this.store.getState().trail);
    queue.schedule(() => shown);
  }

  /** Stays with folders that were renamed or moved, on its trail too. */
  follow(moves: Move[]): void {
    const pathNow = followingMoves(moves);
    const moved = (visit: Visit): Visit => ({
      ...visit,
      path: pathNow(visit.path),
      landOn: visit.landOn?.map(pathNow),
    });
    const { view, trail } = this.store.getState();
    this.store.setState({ trail: { back: trail.back.map(moved), forward: trail.forward.map(moved) } });
    if (this.asleepAt) {
      this.asleepAt = moved(this.asleepAt);
      this.store.setState({ view: Object.assign(new View(this.asleepAt, this.queue), { isClosed: true }) });
    } else if (pathNow(view.path) !== view.path) {
      const visit = moved(view.visit);
      this.go((from, own) => (from === view ? { visit, trail: own } : undefined));
    }
  }
}
