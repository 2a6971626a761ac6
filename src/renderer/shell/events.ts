// Passing on to the panes what happens outside them.

import type { AppEvent } from '../../shared/contract.ts';
import { call, onEvent } from '../app/api.ts';
import { noteJob } from '../app/jobs.ts';
import { setApp, useApp } from '../app/store.ts';
import { activeTab, openTab, useTabs } from '../features/tabs/tabs.ts';
import type { View } from '../pane/view.ts';
import { isDialogOpen } from '../ui/Dialog.tsx';
import { runCommand } from './commands.ts';
import { isLeftKey } from './keys.ts';

const shownViews = (): View[] => activeTab().panes.map(({ view }) => view);

function onJob({ status, effects, preferences }: Extract<AppEvent, { type: 'job' }>): void {
  noteJob(status, effects);
  if (preferences) setApp({ preferences });
  if (!effects) return;
  if (effects.movedFolders.length > 0)
    for (const pane of useTabs.getState().tabs.flatMap(({ panes }) => panes)) pane.follow(effects.movedFolders);
  // A view that is waiting for the job shows its result by itself.
  for (const view of shownViews()) if (view.awaitedJob !== status.id) view.refreshSoon();
}

async function finishInputs(): Promise<void> {
  // A dialog would keep them waiting.
  const panes = isDialogOpen() ? [] : useTabs.getState().tabs.flatMap((tab) => tab.panes);
  await Promise.all(panes.map((pane) => pane.drained()));
  await call('inputsFinished', undefined);
}

function handle(event: AppEvent): void {
  if (event.type === 'command') {
    if (!event.mayBeKey || !isLeftKey(event.id)) runCommand(event.id);
  } else if (event.type === 'open') openTab(event.path, isDialogOpen() ? 'behind' : 'front');
  else if (event.type === 'closing') setApp({ isClosing: event.isClosing });
  else if (event.type === 'finishInputs') void finishInputs();
  else if (event.type === 'job') onJob(event);
  else for (const view of shownViews()) if ((event.view ?? view.id) === view.id) view.refreshSoon();
}

/** Events wait until the panes exist. Gives the function that says so. */
export function listenForEvents(): () => void {
  let waiting: AppEvent[] | undefined = [];
  onEvent((event) => (waiting ? waiting.push(event) : handle(event)));
  return () => {
    waiting?.forEach(handle);
    waiting = undefined;
    window.addEventListener('focus', () => {
      for (const view of shownViews()) view.refreshSoon('unlessWatched');
    });
    useApp.subscribe(({ preferences: now }, { preferences: before }) => {
      if (now.rules === before.rules && now.columns === before.columns && now.showHidden === before.showHidden) return;
      for (const view of shownViews()) {
        view.set({ isBusy: true });
        // By then main has been told of the change.
        queueMicrotask(() => view.refreshSoon());
      }
    });
  };
}
