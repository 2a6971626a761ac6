import { asManual } from '../../engine/spec.ts';
import { type CommandId, isRole, type RoleId } from '../../shared/commands.ts';
import type { Row } from '../../shared/contract.ts';
import { call } from '../api.ts';
import {
  create,
  duplicateSelection,
  exportPlaylist,
  paste,
  selectedPaths,
  showProperties,
  startNumbering,
  takeToClipboard,
  trashSelection,
} from '../files/actions.ts';
import { counted } from '../format.ts';
import { goTo, navigate, openCursorRow, travel } from '../state/navigation.ts';
import { editOrder, moveSelection, travelHistory } from '../state/order.ts';
import { applyPreset, PRESETS } from '../state/presets.ts';
import { enqueue, enqueueForSelection, enqueueWrite, report } from '../state/queue.ts';
import { refresh, rowAt } from '../state/refresh.ts';
import { selectAll } from '../state/selection.ts';
import { get, isDialogOpen, set, togglePanel, viewport } from '../state/store.ts';
import {
  pinSelection,
  setFilter,
  setLayout,
  setPreferences,
  setSpec,
  sortByColumn,
  toggleBookmark,
} from '../state/view.ts';
import { closeTab, openTab, switchTab } from '../tabs/tabs.ts';

export const FILTER_ID = 'filter';

const inTurn = (action: () => unknown) => (): void => enqueue(action);

const writing = (action: () => unknown) => (): void => enqueueWrite(action);

const onCursorRow = (action: (row: Row) => void): (() => void) =>
  inTurn(async () => {
    const row = await rowAt(get().cursor);
    if (row) action(row);
  });

function focusFilter(): void {
  const field = document.getElementById(FILTER_ID) as HTMLInputElement;
  field.focus();
  field.select();
}

const onSelection = (action: () => unknown) => (): void => enqueueForSelection(action);

async function copyAs(as: 'list' | 'tree' | 'paths'): Promise<void> {
  const { snapshot, selection } = get();
  if (!snapshot) return;
  const lines = await call('copyText', { revision: snapshot.revision, selection, as });
  set({ confirmation: `Copied ${counted(lines, 'line')}` });
}

async function explain(): Promise<void> {
  const { snapshot, cursor } = get();
  if (snapshot?.total) set({ explanation: await call('explain', { revision: snapshot.revision, row: cursor }) });
}

const ACTIONS: Record<Exclude<CommandId, RoleId>, () => unknown> = {
  open: inTurn(openCursorRow),
  openFolder: () => call('chooseFolder', undefined).then((path) => path && navigate(path), report),
  newFolder: writing(() => create(true)),
  newFile: writing(() => create(false)),
  rename: onCursorRow(({ path }) => set({ renaming: { path }, scroll: { reveal: get().cursor } })),
  duplicate: onSelection(duplicateSelection),
  trash: onSelection(trashSelection),
  reveal: inTurn(async () => call('reveal', { path: (await selectedPaths())[0] ?? get().path })),
  cut: onSelection(() => takeToClipboard(false)),
  copy: onSelection(() => takeToClipboard(true)),
  paste: writing(paste),
  copyPaths: inTurn(() => copyAs('paths')),
  undo: writing(() => travelHistory('undo')),
  redo: writing(() => travelHistory('redo')),
  selectAll: inTurn(selectAll),
  copyList: inTurn(() => copyAs('list')),
  copyTree: inTurn(() => copyAs('tree')),
  filter: focusFilter,
  search() {
    setFilter(get().filter, true);
    focusFilter();
  },
  showList: () => setLayout('list'),
  showThumbnails: () => setLayout('thumbnails'),
  preview: () => togglePanel('preview'),
  palette: () => set({ isPaletteOpen: true }),
  properties: inTurn(showProperties),
  openInTab: onCursorRow(({ path }) => openTab(path)),
  newTab: () => openTab(get().path),
  closeTab: () => closeTab(get().activeTab),
  nextTab: () => switchTab(get().activeTab + 1),
  previousTab: () => switchTab(get().activeTab - 1),
  goToItem: onCursorRow(({ path }) => goTo(path)),
  bookmark: () => toggleBookmark(get().path),
  toggleHidden: () => setPreferences({ showHidden: !get().preferences.showHidden }),
  reload: inTurn(() => {
    set({ isBusy: true });
    return refresh('follow', { reload: 'always' });
  }),
  makeDefault() {
    setPreferences({ defaultSpec: get().spec, defaultLayout: get().layout });
    set({ confirmation: 'Folders without a view of their own now open like this one' });
  },
  back: () => travel('back'),
  forward: () => travel('forward'),
  up: () => goTo(get().path),
  typePath: () => set({ isTypingPath: true }),
  sortOptions: () => togglePanel('sort'),
  manualOrder: () => setSpec(asManual(get().spec)),
  sortByName: () => sortByColumn('name', false),
  sortBySize: () => sortByColumn('size', false),
  sortNewest: () => applyPreset(PRESETS['Newest first']),
  sortVersions: () => applyPreset(PRESETS.Versions),
  sortPhotos: () => applyPreset(PRESETS.Photos),
  sortAlbums: () => applyPreset(PRESETS.Albums),
  moveUp: onSelection(() => moveSelection((first) => first - viewport.geometry.perLine)),
  moveDown: onSelection(() => moveSelection((_, end) => end + viewport.geometry.perLine)),
  moveLeft: onSelection(() => moveSelection((first) => first - 1)),
  moveRight: onSelection(() => moveSelection((_, end) => end + 1)),
  moveToTop: onSelection(() => moveSelection(() => 0)),
  moveToBottom: onSelection(() => moveSelection((_first, _end, total) => total)),
  pinTop: inTurn(() => pinSelection('first')),
  pinBottom: inTurn(() => pinSelection('last')),
  unpin: inTurn(() => pinSelection(undefined)),
  explain: inTurn(explain),
  numberFiles: inTurn(() => startNumbering(false)),
  stripNumbers: inTurn(() => startNumbering(true)),
  exportPlaylist: inTurn(exportPlaylist),
  cleanUp: writing(() => editOrder({ kind: 'cleanUp' })),
  adoptRenames: writing(() => editOrder({ kind: 'adoptRenames' })),
  resetOrder: writing(() => editOrder({ kind: 'reset' })),
};

/** A dialog is about the folder shown, so the menu and the mouse's buttons wait for its answer. */
export function runCommand(id: CommandId): void {
  if (isRole(id)) call('runRole', { id }).catch(report);
  else if (!isDialogOpen()) ACTIONS[id]();
}
