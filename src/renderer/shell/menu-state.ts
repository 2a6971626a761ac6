// Which of the menu's commands apply now, and which are on.

import { fallBackTo } from '../../engine/log.ts';
import { isManual } from '../../engine/spec.ts';
import type { CommandId } from '../../shared/commands.ts';
import type { Request } from '../../shared/contract.ts';
import { call } from '../app/api.ts';
import { getApp, isTrash, useApp } from '../app/store.ts';
import { ejectableAt } from '../features/sidebar/drives.ts';
import { activePane, activeTab, useTabs } from '../features/tabs/tabs.ts';
import { isPresetInUse, PRESETS } from '../pane/view/presets.ts';
import { keysOf } from '../pane/view/sorting.ts';
import { isMac } from '../ui/input.ts';

type Conditions = [holds: unknown, ...ids: CommandId[]][];

const SETTLE_MS = 50;

function menuState(): Request<'setMenuState'> {
  const { view, store } = activePane();
  const { snapshot, selection, spec, layout, rows, cursor } = view.state;
  const { panel, preferences, trash } = getApp();
  const [isSplit, isSelected, inTrash] = [activeTab().panes.length > 1, selection.length > 0, isTrash(view.path)];
  const isFolder = snapshot && !snapshot.search;
  const inManual = isFolder && isManual(spec);
  const { trail } = store.getState();
  const needs: Conditions = [
    [isSelected, 'openWith', 'delete', 'trash', 'moveTo', 'copyAcross', 'moveAcross', 'restore'],
    [isSelected && !inTrash, 'duplicate'],
    // On macOS, text fields need these from the menu.
    [isMac || isSelected, 'cut', 'copy'],
    [isMac || snapshot?.undoes, 'undo'],
    [isMac || snapshot?.redoes, 'redo'],
    [snapshot?.total, 'open', 'explain', 'export', 'exportPlaylist', 'play', 'slideshow'],
    [snapshot?.total && !inTrash, 'rename', 'pinTop', 'pinBottom'],
    [snapshot && !inTrash, 'newFolder', 'newFile', 'terminal'],
    [
      isFolder && snapshot.total > 0,
      'moveUp',
      'moveDown',
      'moveLeft',
      'moveRight',
      'moveToTop',
      'moveToBottom',
      'numberFiles',
      'stripNumbers',
    ],
    [isFolder, 'manualOrder', 'earlierOrders'],
    [inManual, 'setMarker', 'unlist'],
    [rows.get(cursor)?.isPinned, 'unpin'],
    [rows.get(cursor)?.isFolder, 'pasteInto'],
    [snapshot?.hasSavedOrder, 'resetOrder', 'cleanUp'],
    [snapshot?.renames.count, 'adoptRenames'],
    [snapshot?.search && !inTrash, 'goToItem'],
    [snapshot?.outline, 'collapseAll'],
    [isSplit, 'copyAcross', 'moveAcross', 'otherPane'],
    [inTrash, 'restore'],
    [trash, 'emptyTrash'],
    [ejectableAt(view.path), 'eject'],
    [trail.back.length, 'back'],
    [trail.forward.length, 'forward'],
  ];
  const presets = {
    sortNewest: 'Newest first',
    sortVersions: 'Versions',
    sortPhotos: 'Photos',
    sortAlbums: 'Albums',
  } as const;
  const [{ key }] = keysOf(spec);
  const ticks: Conditions = [
    [inManual, 'manualOrder'],
    [key === 'name' || (isManual(spec) && !inManual), 'sortByName'],
    [key === 'size', 'sortBySize'],
    ...Object.entries(presets).map(([id, name]): Conditions[number] => [
      isPresetInUse(PRESETS[name], spec),
      id as CommandId,
    ]),
    [layout === 'list', 'showList'],
    [layout === 'thumbnails', 'showThumbnails'],
    [layout === 'outline', 'showOutline'],
    [isSplit, 'split'],
    [panel === 'preview', 'preview'],
    [panel === 'activity', 'activity'],
    [panel === 'sort', 'sortOptions'],
    [preferences.showHidden, 'toggleHidden'],
    [preferences.bookmarks.includes(view.path), 'bookmark'],
  ];
  return {
    disabled: needs.flatMap(([holds, ...ids]) => (holds ? [] : ids)),
    ticked: ticks.flatMap(([holds, ...ids]) => (holds ? ids : [])),
  };
}

export function keepMenuCurrent(): void {
  let isDue = false;
  let sent = '';
  let stops: (() => void)[] = [];
  const send = (): void => {
    isDue = false;
    const { store, view } = activePane();
    for (const stop of stops) stop();
    stops = [store.subscribe(sendSoon), view.store.subscribe(sendSoon)];
    const state = menuState();
    if (JSON.stringify(state) !== sent) call('setMenuState', state).catch(fallBackTo(undefined, 'Updating the menu'));
    sent = JSON.stringify(state);
  };
  const sendSoon = (): void => {
    if (!isDue) setTimeout(send, SETTLE_MS);
    isDue = true;
  };
  useApp.subscribe(sendSoon);
  useTabs.subscribe(sendSoon);
  sendSoon();
}
