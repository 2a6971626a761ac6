import { createStore, type StoreApi } from 'zustand';
import { parentOf } from '../../shared/breadcrumbs.ts';
import type { CommandId } from '../../shared/commands.ts';
import type { InsertPosition } from '../../shared/contract.ts';
import { createPathMapper, type Move } from '../../shared/paths.ts';
import { call } from '../app/api.ts';
import { clearAlert, getApp } from '../app/store.ts';
import { transfer } from './changes/reorder.ts';
import { InputQueue } from './input/input-queue.ts';
import { View } from './view/view.ts';
import type { Visit } from './view/view-state.ts';

/** The folders that a pane has visited. The Back and Forward buttons each go to the last folder in their list. */
export type PaneHistory = Record<'back' | 'forward', Visit[]>;

interface PaneState {
  view: View;
  paneHistory: PaneHistory;
  /** Whether the toolbar shows a text field for the path, instead of the breadcrumbs. */
  isTypingPath: boolean;
}

interface Navigation {
  visit: Visit;
  /** The history after the navigation. By default, the current folder is added to the Back list. */
  paneHistory?: PaneHistory;
}

/** What a pane needs from the window that contains it. */
export interface PaneHost {
  runCommand(id: CommandId, pane: Pane): void;
  openTab(path: string, stacking: 'front' | 'behind'): void;
}

let lastPaneId = 0;

/**
 * A part of the window that shows one folder at a time. Each pane has its own history, and its own queue in which key
 * presses, clicks and refreshes ("inputs") run one at a time.
 */
export class Pane {
  readonly id = ++lastPaneId;
  readonly listId = `files-${this.id}`;
  readonly host: PaneHost;
  readonly store: StoreApi<PaneState>;
  readonly inputs = new InputQueue(() => this.view);
  /** How many times `leave` was called. A slow navigation checks this count to see whether a newer navigation began. */
  private leaveCount = 0;
  /**
   * Set while the pane is hidden and has no folder open. `resume` restores this folder, selection and scroll position.
   */
  private suspendedVisit: Visit | undefined;

  /** A new pane is hidden. It does not read its folder until `resume` is called. */
  constructor(path: string, host: PaneHost) {
    this.host = host;
    this.suspendedVisit = { path };
    const view = this.createClosedView({ path });
    this.store = createStore<PaneState>(() => ({ view, paneHistory: { back: [], forward: [] }, isTypingPath: false }));
  }

  get view(): View {
    return this.store.getState().view;
  }

  /**
   * Queues a key press or a command behind the pane's earlier ones. Resolves to false if `input` throws, or if the
   * queue discards it, for example because an earlier command failed.
   */
  run(input: (view: View) => unknown): Promise<boolean> {
    return this.inputs.add('key', input);
  }

  /**
   * Queues an action that does not depend on the selection, such as a drop. Unlike a key press, it also runs
   * if an earlier command fails.
   */
  runExplicit(input: (view: View) => unknown): void {
    void this.inputs.add('explicit', input);
  }

  /** Queues a click. To make it take effect at once, the pane discards queued keys and stops waiting for its job. */
  runClick(input: (view: View) => unknown): void {
    this.inputs.interrupt();
    this.runExplicit(input);
  }

  /**
   * Copies or moves the selected items of `source`, the other pane's view, into this pane. Both panes wait for the job.
   */
  async receiveSelection(
    source: View,
    kind: 'copy' | 'move',
    positionIn: (view: View) => InsertPosition | Promise<InsertPosition>,
  ): Promise<void> {
    const items = await call('pick', source.selected());
    let isDoneWithoutQuestion = false;
    const received = this.run(async (view) => {
      const result = await transfer(view, { kind, items, insertPosition: await positionIn(view) });
      isDoneWithoutQuestion = result?.isDoneWithoutQuestion ?? false;
    });
    await source.inputs.waitForJob(received);
    if (!isDoneWithoutQuestion) source.inputs.dropKeys();
  }

  runCommand(id: CommandId): void {
    this.host.runCommand(id, this);
  }

  focusList(): void {
    document.getElementById(this.listId)?.focus();
  }

  /** A view that never reads its folder. A hidden pane has such a view, so that its tab can show the folder's name. */
  private createClosedView(visit: Visit): View {
    const view = new View(visit, this.inputs);
    view.isClosed = true;
    return view;
  }

  /** The history that the pane will have after it goes from the current folder to `targetPath`. */
  private historyAfterGoingTo(targetPath: string): PaneHistory {
    const { visit, state } = this.view;
    const { paneHistory } = this.store.getState();
    const isSearch = Boolean(state.snapshot?.search);
    if (visit.path === targetPath && !isSearch) return paneHistory;
    // Back restores a search but not a filter, because a filter would hide the rest of the folder.
    const forgetsFilter = visit.filter && !isSearch;
    const entry: Visit = forgetsFilter ? { path: visit.path, selectPaths: visit.selectPaths } : visit;
    return { back: [...paneHistory.back, entry], forward: [] };
  }

  /** Shows another folder in the pane. If `visit.path` is a file, this shows the file's folder and selects the file. */
  private async show({ visit, paneHistory = this.historyAfterGoingTo(visit.path) }: Navigation): Promise<void> {
    const previous = this.view;
    const view = new View(visit, this.inputs, previous.state.layout);
    view.viewport.visibleRowCount = previous.viewport.visibleRowCount;
    if (!getApp().alert?.stays) clearAlert();
    this.store.setState({ view, paneHistory, isTypingPath: false });
    const shown = view.refresh('cursor', { top: visit.top, selectPaths: visit.selectPaths });
    void previous.close();
    await shown;
    if (view.state.failure?.code === 'not-a-folder' && this.isShowing(view))
      await this.show({ visit: { path: parentOf(visit.path), selectPaths: [visit.path] }, paneHistory });
  }

  private isShowing(view: View): boolean {
    return view === this.view && !this.suspendedVisit;
  }

  /** Stops waiting for the command that is running now. The current view stays open until that command has finished. */
  private leave(): void {
    this.leaveCount++;
    this.view.keepOpenUntil(this.inputs.leave());
  }

  /**
   * Opens a folder. Call this from a command that the pane's queue is running. Queued keys then act on the new folder.
   */
  async enter(from: View, visit: Visit): Promise<void> {
    if (this.isShowing(from)) await this.show({ visit });
  }

  /**
   * Goes up, back or forward. Like any key press, this normally waits for the pane's earlier commands. If the current
   * command has timed out, this does not wait, so that the user can leave a folder that does not respond.
   */
  goRelative(navigationFrom: (view: View, paneHistory: PaneHistory) => Navigation | undefined): void {
    const findNavigation = (): Navigation | undefined => navigationFrom(this.view, this.store.getState().paneHistory);
    if (this.inputs.hasTimedOut && findNavigation()) this.leave();
    void this.run(() => {
      const navigation = findNavigation();
      return navigation && this.show(navigation);
    });
    this.focusList();
  }

  /** Goes to a folder at once. The pane discards queued keys and clicks, and does not wait for the current command. */
  goTo(visit: Visit | Promise<Visit>): void {
    this.leave();
    const leaveCountAtStart = this.leaveCount;
    void this.inputs.add('update', async () => {
      const navigation = { visit: await visit };
      if (leaveCountAtStart === this.leaveCount && !this.suspendedVisit) await this.show(navigation);
    });
    this.focusList();
  }

  navigate(path: string, selectPath?: string): void {
    this.goTo({ path, selectPaths: selectPath === undefined ? undefined : [selectPath] });
  }

  /** Call this when the pane is hidden. The pane closes its view as soon as its current command has finished. */
  suspend(): void {
    this.suspendedVisit ??= this.view.visit;
    this.leave();
    void this.view.close();
  }

  /** Call this when the pane becomes visible. It reopens its folder with the same selection and scroll position. */
  resume(): void {
    const visit = this.suspendedVisit;
    this.suspendedVisit = undefined;
    if (!visit) return;
    const shown = this.show({ visit, paneHistory: this.store.getState().paneHistory });
    void this.inputs.add('update', () => shown);
  }

  /** Updates the pane's path and the paths in its history after folders were renamed or moved. */
  followMovedFolders(moves: Move[]): void {
    const newPathOf = createPathMapper(moves);
    const withNewPaths = (visit: Visit): Visit => ({
      ...visit,
      path: newPathOf(visit.path),
      selectPaths: visit.selectPaths?.map(newPathOf),
    });
    const { view, paneHistory } = this.store.getState();
    this.store.setState({
      paneHistory: { back: paneHistory.back.map(withNewPaths), forward: paneHistory.forward.map(withNewPaths) },
    });
    if (this.suspendedVisit) {
      this.suspendedVisit = withNewPaths(this.suspendedVisit);
      this.store.setState({ view: this.createClosedView(this.suspendedVisit) });
    } else if (newPathOf(view.path) !== view.path) {
      const visit = withNewPaths(view.visit);
      this.inputs.dropKeys();
      view.schedule(() => this.show({ visit, paneHistory: this.store.getState().paneHistory }));
    }
  }
}
