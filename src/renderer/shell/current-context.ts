// Collects the state that decides which commands are available. The `when` conditions in `COMMANDS` read it.

import { useStore } from 'zustand';
import { kindOf } from '../../engine/kinds.ts';
import { isManual } from '../../engine/spec.ts';
import { parentOf } from '../../shared/breadcrumbs.ts';
import type { CommandContext } from '../../shared/command-context.ts';
import { countRows } from '../../shared/ranges.ts';
import { getApp, isTrash, useApp } from '../app/store.ts';
import { usePlayer } from '../features/player/player.ts';
import { ejectableDriveOf } from '../features/sidebar/drives.ts';
import { activeTab, useTabs } from '../features/tabs/tabs.ts';
import { usePane, useView } from '../pane/context.ts';
import { selectedPicturePair } from '../pane/media/use-picture-pair.ts';
import type { Pane } from '../pane/pane.ts';
import { BUILT_IN_PRESETS, isPresetInUse } from '../pane/view/presets.ts';
import { keysOf } from '../pane/view/sorting.ts';
import type { View } from '../pane/view/view.ts';

function contentOf({ path, state }: View): CommandContext['content'] {
  if (!state.snapshot) return 'nothing';
  if (isTrash(path)) return 'trash';
  return state.snapshot.search ? 'search' : 'folder';
}

export function commandContextOf({ view, store }: Pane): CommandContext {
  const { snapshot, selection, spec, layout, rows, cursor } = view.state;
  const { panel, preferences, trash } = getApp();
  const { paneHistory } = store.getState();
  const content = contentOf(view);
  const row = rows.get(cursor);
  const [{ key }] = keysOf(spec);
  return {
    content,
    rowCount: snapshot?.total ?? 0,
    selectedCount: countRows(selection),
    cursorRow: row && { kind: kindOf(row.name, row.isFolder), isPinned: row.isPinned },
    areTwoPicturesSelected: selectedPicturePair(view.state) !== undefined,
    isOutline: snapshot?.outline !== undefined,
    layout,
    // Search results and the trash have no manual order. If manual order is chosen, they are sorted by name.
    sortKey: isManual(spec) && content !== 'folder' ? 'name' : key,
    isManualOrder: isManual(spec) && content === 'folder',
    presetId: BUILT_IN_PRESETS.find((preset) => isPresetInUse(preset.spec, spec))?.id,
    hasSavedOrder: snapshot?.hasSavedOrder ?? false,
    hasRenamedItems: (snapshot?.externalRenames.count ?? 0) > 0,
    isBookmarked: preferences.bookmarks.includes(view.path),
    canUndo: snapshot?.undoLabel !== undefined,
    canRedo: snapshot?.redoLabel !== undefined,
    canGoBack: paneHistory.back.length > 0,
    canGoForward: paneHistory.forward.length > 0,
    canGoUp: parentOf(view.path) !== view.path && !isTrash(view.path),
    canEject: ejectableDriveOf(view.path) !== undefined,
    canListTrash: trash !== undefined,
    tabCount: useTabs.getState().tabs.length,
    isSplit: activeTab().panes.length > 1,
    isPlaying: usePlayer.getState().playback !== undefined,
    panel,
    showsHiddenFiles: preferences.showHidden,
  };
}

/**
 * The state that decides which commands are available in the surrounding pane. The calling component renders again
 * whenever that state may have changed.
 */
export function useCommandContext(): CommandContext {
  const pane = usePane();
  useStore(useView().store);
  useStore(pane.store);
  useApp();
  useTabs();
  usePlayer();
  return commandContextOf(pane);
}
