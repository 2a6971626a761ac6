import { createStore, type StoreApi } from 'zustand';
import type { CommandId } from '../../shared/commands.ts';
import type { Spot } from '../../shared/contract.ts';
import { parentOf } from '../../shared/crumbs.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';
import { call } from '../app/api.ts';
import { clearAlert, getApp } from '../app/store.ts';
import { transfer } from './changes/reorder.ts';
import { InputQueue } from './input/input-queue.ts';
import { View } from './view/view.ts';
import type { Visit } from './view/view-state.ts';

/** The visits that Back and Forward lead to. */
export type Trail = Record<'back' | 'forward', Visit[]>;

interface PaneState {
  view: View;
  trail: Trail;
  isTypingPath: boolean;
}

/** Where to go, and the trail afterwards if that is not the usual one. */
interface Route {
  visit: Visit;
  trail?: Trail;
}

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
  readonly inputs = new InputQueue(() => this.view);
  /** Counts the calls of `leave`, so that a slow navigation notices a later one. */
  private departures = 0;
  /** Where it is, while it is out of sight and holds no folder. */
  private asleepAt: Visit | undefined;

  constructor(path: string, host: PaneHost) {
    this.host = host;
    this.asleepAt = { path };
    const view = new View({ path }, this.inputs);
    view.isClosed = true;
    this.store = createStore<PaneState>(() => ({ view, trail: { back: [], forward: [] }, isTypingPath: false }));
  }

  get view(): View {
    return this.store.getState().view;
  }

  /** Runs a key or a command after the earlier inputs, unless it is dropped. Resolves to whether it was carried out. */
  run(input: (view: View) => unknown): Promise<boolean> {
    return this.inputs.add('key', input);
  }

  /** Like `run`, for an input that names its own items. It also runs if an earlier input fails. */
  runExplicit(input: (view: View) => unknown): void {
    void this.inputs.add('explicit', input);
  }

  /** Like `runExplicit`, but drops the buffered keys and does not wait for the end of a job. */
  runClick(input: (view: View) => unknown): void {
    this.inputs.interrupt();
    this.runExplicit(input);
  }

  /** Copies or moves the selection of another pane's view, whose later inputs wait for that. */
  async receive(source: View, kind: 'copy' | 'move', spotIn: (view: View) => Spot | Promise<Spot>): Promise<void> {
    const items = await call('pick', source.selected());
    let endedWell = false;
    const received = this.run(async (view) => {
      endedWell = (await transfer(view, { kind, items, spot: await spotIn(view) }))?.endedWell ?? false;
    });
    await source.inputs.waitForJob(received);
    if (!endedWell) source.inputs.dropKeys();
  }

  command(id: CommandId): void {
    this.host.runCommand(id, this);
  }

  focusList(): void {
    document.getElementById(this.listId)?.focus();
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
  private async show({ visit, trail = this.trailOnLeaving(this.view, visit.path) }: Route): Promise<void> {
    const previous = this.view;
    const view = new View(visit, this.inputs, previous.state.layout);
    view.viewport.rowsShown = previous.viewport.rowsShown;
    if (!getApp().alert?.stays) clearAlert();
    this.store.setState({ view, trail, isTypingPath: false });
    const shown = view.refresh('cursor', { top: visit.top, landOn: visit.landOn });
    void previous.close();
    await shown;
    if (view.state.failure?.code === 'not-a-folder' && this.isShowing(view))
      await this.show({ visit: { path: parentOf(visit.path), landOn: [visit.path] }, trail });
  }

  private isShowing(view: View): boolean {
    return view === this.view && !this.asleepAt;
  }

  /** Stops waiting for the running input. That input keeps its view open, so that it can finish there. */
  private leave(): void {
    this.departures++;
    this.view.keepOpenUntil(this.inputs.leave());
  }

  /** Goes to a folder as part of an input, so that the inputs after it apply there. */
  async enter(from: View, visit: Visit): Promise<void> {
    if (this.isShowing(from)) await this.show({ visit });
  }

  /** Goes up, back or forward. That waits like any other key, except in a folder that does not answer. */
  goRelative(routeFrom: (view: View, trail: Trail) => Route | undefined): void {
    const findRoute = (): Route | undefined => routeFrom(this.view, this.store.getState().trail);
    if (this.inputs.isOverdue && findRoute()) this.leave();
    void this.run(() => {
      const route = findRoute();
      return route && this.show(route);
    });
    this.focusList();
  }

  /** Goes to a folder that does not depend on earlier inputs, without waiting for them. */
  goTo(visit: Visit | Promise<Visit>): void {
    this.leave();
    const { departures } = this;
    void this.inputs.add('update', async () => {
      const route = { visit: await visit };
      if (departures === this.departures && !this.asleepAt) await this.show(route);
    });
    this.focusList();
  }

  navigate(path: string, landOn?: string): void {
    this.goTo({ path, landOn: landOn === undefined ? undefined : [landOn] });
  }

  /** Lets go of its folder, once the running input has finished. */
  sleep(): void {
    this.asleepAt ??= this.view.visit;
    this.leave();
    void this.view.close();
  }

  wake(): void {
    const visit = this.asleepAt;
    this.asleepAt = undefined;
    if (!visit) return;
    const shown = this.show({ visit, trail: this.store.getState().trail });
    void this.inputs.add('update', () => shown);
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
      this.store.setState({ view: Object.assign(new View(this.asleepAt, this.inputs), { isClosed: true }) });
    } else if (pathNow(view.path) !== view.path) {
      const visit = moved(view.visit);
      this.inputs.dropKeys();
      view.schedule(() => this.show({ visit, trail: this.store.getState().trail }));
    }
  }
}
