import { fallBackTo } from '../../engine/log.ts';
import { applies, COMMAND_IDS, isChecked } from '../../shared/commands.ts';
import { call } from '../app/api.ts';
import { useApp } from '../app/store.ts';
import { usePlayer } from '../features/player/player.ts';
import { activePane, useTabs } from '../features/tabs/tabs.ts';
import { commandContextOf } from './current-context.ts';

/** Changes to the menu's state within this time are sent to the main process as one update. */
const UPDATE_DELAY_MS = 50;

/** From now on, tells the main process which items of the application menu are disabled and which are checked. */
export function keepMenuUpToDate(): void {
  let isUpdateScheduled = false;
  let lastSentJson: string | undefined;
  let unsubscribers: (() => void)[] = [];

  function update(): void {
    isUpdateScheduled = false;
    // The active pane, or the view in it, may have been replaced since the last update.
    const pane = activePane();
    for (const unsubscribe of unsubscribers) unsubscribe();
    unsubscribers = [pane.store.subscribe(scheduleUpdate), pane.view.store.subscribe(scheduleUpdate)];

    const context = commandContextOf(pane);
    const state = {
      disabled: COMMAND_IDS.filter((id) => !applies(id, context)),
      checked: COMMAND_IDS.filter((id) => isChecked(id, context)),
    };
    const json = JSON.stringify(state);
    if (json !== lastSentJson) call('setMenuState', state).catch(fallBackTo(undefined, 'Updating the menu'));
    lastSentJson = json;
  }

  function scheduleUpdate(): void {
    if (!isUpdateScheduled) setTimeout(update, UPDATE_DELAY_MS);
    isUpdateScheduled = true;
  }

  useApp.subscribe(scheduleUpdate);
  useTabs.subscribe(scheduleUpdate);
  usePlayer.subscribe(scheduleUpdate);
  scheduleUpdate();
}
