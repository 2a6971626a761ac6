// Passing on to the panes what happens outside them.

import type { AppEvent } from '../../shared/contract.ts';
import { call, onEvent } from '../app/api.ts';
import { useDialogs } from '../app/dialogs.tsx';
import { noteJob, useJobs } from '../app/jobs.ts';
import { setApp, useApp } from '../app/store.ts';
import { activeTab, openTab, useTabs } from '../features/tabs/tabs.ts';
import { allInputsFinished } from '../pane/input/input-queue.ts';
import type { View } from '../pane/view/view.ts';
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

function dropKeys(): void {
  for (const { inputs } of activeTab().panes) inputs.dropKeys();
}

function onClosing(isClosing: boolean): void {
  if (isClosing) dropKeys();
  setApp({ isClosing });
}

async function finishInputs(): Promise<void> {
  dropKeys();
  // A dialog would keep them waiting.
  if (!isDialogOpen()) await allInputsFinished();
  await call('inputsFinished', undefined);
}

/** Drops the keys that were typed before a dialog opened, and stops the timeout until it is answered. */
function listenForQuestions(): void {
  let wasAsking = false;
  const onChange = (): void => {
    const isAsking = useDialogs.getState().waiting.length > 0 || useJobs.getState().jobs.some((job) => job.question);
    if (isAsking === wasAsking) return;
    wasAsking = isAsking;
    if (isAsking) dropKeys();
    for (const { inputs } of activeTab().panes) {
      if (isAsking) inputs.stopTimeout();
      else inputs.restartTimeout();
    }
  };
  useDialogs.subscribe(onChange);
  useJobs.subscribe(onChange);
}

function handle(event: AppEvent): void {
  if (event.type === 'command') {
    if (!event.mayBeKey || !isLeftKey(event.id)) runCommand(event.id);
  } else if (event.type === 'open') openTab(event.path, isDialogOpen() ? 'behind' : 'front');
  else if (event.type === 'closing') onClosing(event.isClosing);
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
    listenForQuestions();
    window.addEventListener('focus', () => {
      for (const view of shownViews()) view.refreshSoon('unlessWatched');
    });
    useApp.subscribe(({ preferences: now }, { preferences: before }) => {
      if (now.rules === before.rules && now.columns === before.columns && now.showHidden === before.showHidden) return;
      // A job that moves a folder sends new but equal rules, which leave the rows as they are.
      const changesRows =
        now.showHidden !== before.showHidden || JSON.stringify(now.rules) !== JSON.stringify(before.rules);
      if (changesRows) dropKeys();
      for (const view of shownViews()) {
        view.set({ isBusy: true });
        // By then main has been told of the change.
        queueMicrotask(() => view.refreshSoon());
      }
    });
  };
}
