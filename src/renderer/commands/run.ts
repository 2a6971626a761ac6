import { asManual } from '../../engine/spec.ts';
import type { CommandId } from '../../shared/commands.ts';
import { call } from '../api.ts';
import {
  exportPlaylist,
  operate,
  paste,
  selectedPaths,
  startNumbering,
  takeToClipboard,
  transferSelection,
  trashSelection,
} from '../files/actions.ts';
import { goUp, navigate, openCursorRow, travel } from '../state/navigation.ts';
import { editOrder, moveSelection } from '../state/order.ts';
import { enqueue, enqueueForSelection, report } from '../state/queue.ts';
import { refresh } from '../state/refresh.ts';
import { selectAll } from '../state/selection.ts';
import { get, set } from '../state/store.ts';
import { pinSelection, setPreferences, setSpec } from '../state/view.ts';

export const FILTER_ID = 'filter';

const inTurn = (action: () => unknown) => (): void => enqueue(action);

const onSelection = (action: () => unknown) => (): void => enqueueForSelection(action);

async function copyAs(as: 'list' | 'tree' | 'paths'): Promise<void> {
  const { snapshot, selection } = get();
  if (!snapshot) return;
  const lines = await call('copyText', { revision: snapshot.revision, selection, as });
  set({ confirmation: `Copied ${lines.toLocaleString()} ${lines === 1 ? 'line' : 'lines'}` });
}

async function explain(): Promise<void> {
  const { snapshot, cursor } = get();
  if (snapshot?.total) set({ explanation: await call('explain', { revision: snapshot.revision, row: cursor }) });
}

const ACTIONS: Record<CommandId, () => unknown> = {
  open: inTurn(openCursorRow),
  openFolder: () => call('chooseFolder', undefined).then((path) => path && navigate(path), report),
  newFolder: inTurn(() => operate({ kind: 'create', isFolder: true })),
  newFile: inTurn(() => operate({ kind: 'create', isFolder: false })),
  rename: inTurn(() => set({ renaming: get().rows.get(get().cursor)?.name, scroll: { reveal: get().cursor } })),
  duplicate: onSelection(() => transferSelection(get().path, true)),
  trash: onSelection(trashSelection),
  reveal: inTurn(async () => call('reveal', { path: (await selectedPaths())[0] ?? get().path })),
  cut: onSelection(() => takeToClipboard(false)),
  copy: onSelection(() => takeToClipboard(true)),
  paste: inTurn(paste),
  copyPaths: inTurn(() => copyAs('paths')),
  undo: inTurn(() => editOrder({ kind: 'undo' })),
  redo: inTurn(() => editOrder({ kind: 'redo' })),
  selectAll: inTurn(selectAll),
  copyList: inTurn(() => copyAs('list')),
  copyTree: inTurn(() => copyAs('tree')),
  filter() {
    const field = document.getElementById(FILTER_ID) as HTMLInputElement;
    field.focus();
    field.select();
  },
  toggleHidden: () => setPreferences({ showHidden: !get().preferences.showHidden }),
  reload: inTurn(() => {
    set({ isBusy: true });
    return refresh('follow', { reload: 'always' });
  }),
  makeDefault() {
    setPreferences({ defaultSpec: get().spec });
    set({ confirmation: 'Folders without a view of their own now open like this one' });
  },
  back: () => travel('back'),
  forward: () => travel('forward'),
  up: goUp,
  typePath: () => set({ isTypingPath: true }),
  sortOptions: () => set({ isPanelOpen: !get().isPanelOpen }),
  manualOrder: () => setSpec(asManual(get().spec)),
  moveUp: onSelection(() => moveSelection((first) => first - 1)),
  moveDown: onSelection(() => moveSelection((_, end) => end + 1)),
  moveToTop: onSelection(() => moveSelection(() => 0)),
  moveToBottom: onSelection(() => moveSelection((_first, _end, total) => total)),
  pinTop: inTurn(() => pinSelection('first')),
  pinBottom: inTurn(() => pinSelection('last')),
  unpin: inTurn(() => pinSelection(undefined)),
  explain: inTurn(explain),
  numberFiles: inTurn(() => startNumbering(false)),
  stripNumbers: inTurn(() => startNumbering(true)),
  exportPlaylist: inTurn(exportPlaylist),
  cleanUp: inTurn(() => editOrder({ kind: 'cleanUp' })),
  adoptRenames: inTurn(() => editOrder({ kind: 'adoptRenames' })),
  resetOrder: inTurn(() => editOrder({ kind: 'reset' })),
};

export function runCommand(id: CommandId): void {
  ACTIONS[id]();
}
