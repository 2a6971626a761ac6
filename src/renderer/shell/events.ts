// Tells the panes what happens outside them: events from the main process, open dialogs and changed preferences.

import type { AppEvent, Preferences } from '../../shared/contract.ts';
import { call, onEvent } from '../app/api.ts';
import { useDialogs } from '../app/dialogs.tsx';
import { updateJob, useJobs } from '../app/jobs.ts';
import { setApp, useApp } from '../app/store.ts';
import { activeTab, openTab, useTabs } from '../features/tabs/tabs.ts';
import { allInputsFinished } from '../pane/input/input-queue.ts';
import type { View } from '../pane/view/view.ts';
import { isDialogOpen } from '../ui/Dialog.tsx';
import { runCommand } from './commands.ts';
import { isIgnoredShortcut } from './keys.ts';

const shownViews = (): View[] => activeTab().panes.map(({ view }) => view);

function onJob({ status, effects, preferences }: Extract<AppEvent, { type: 'job' }>): void {
  updateJob(status, effects);
  if (preferences) setApp({ preferences });
  // `effects`, which lists what the job changed, is set only when the job has ended.
  if (!effects) return;
  if (effects.movedFolders.length > 0) {
    const allPanes = useTabs.getState().tabs.flatMap(({ panes }) => panes);
    for (const pane of allPanes) pane.followMovedFolders(effects.movedFolders);
  }
  for (const view of shownViews()) {
    // A view that is waiting for this job refreshes itself.
    if (view.awaitedJob !== status.id) view.refreshSoon();
  }
}

/** Refreshes the view with this id, or all shown views if there is no id. */
function onFolderChanged(viewId: number | undefined): void {
  for (const view of shownViews()) {
    if (viewId === undefined || viewId === view.id) view.refreshSoon();
  }
}

function dropBufferedKeys(): void {
  for (const { inputs } of activeTab().panes) inputs.dropKeys();
}

function onClosing(isClosing: boolean): void {
  if (isClosing) dropBufferedKeys();
  setApp({ isClosing });
}

/**
 * Before the window closes, lets the panes finish their queued actions, such as a drop. Then tells the main process.
 */
async function finishInputs(): Promise<void> {
  dropBufferedKeys();
  // Do not wait while a dialog is open, because a queued command may be waiting for the user's answer.
  if (!isDialogOpen()) await allInputsFinished();
  await call('inputsFinished', undefined);
}

/**
 * When a dialog opens, discards the keys that were typed before it. While it is open, the
 * panes' commands do not time out.
 */
function listenForQuestions(): void {
  let wasAsking = false;
  const onChange = (): void => {
    const isAsking = useDialogs.getState().queue.length > 0 || useJobs.getState().jobs.some((job) => job.question);
    if (isAsking === wasAsking) return;
    wasAsking = isAsking;
    if (isAsking) dropBufferedKeys();
    for (const { inputs } of activeTab().panes) {
      if (isAsking) inputs.stopTimeout();
      else inputs.restartTimeout();
    }
  };
  useDialogs.subscribe(onChange);
  useJobs.subscribe(onChange);
}

function onPreferencesChanged(now: Preferences, before: Preferences): void {
  if (now.rules === before.rules && now.columns === before.columns && now.showHidden === before.showHidden) return;
  // Compare the sort rules by value. After a job moves a folder, the main process sends a new copy of the same rules.
  const changesRows =
    now.showHidden !== before.showHidden || JSON.stringify(now.rules) !== JSON.stringify(before.rules);
  if (changesRows) dropBufferedKeys();
  for (const view of shownViews()) {
    view.set({ isBusy: true });
    // Refresh in a microtask, because `setPreferences` tells the main process only after this listener returns.
    queueMicrotask(() => view.refreshSoon());
  }
}

function handleEvent(event: AppEvent): void {
  switch (event.type) {
    case 'command':
      if (!event.mayBeShortcut || !isIgnoredShortcut(event.id)) runCommand(event.id);
      break;
    case 'open':
      openTab(event.path, isDialogOpen() ? 'behind' : 'front');
      break;
    case 'closing':
      onClosing(event.isClosing);
      break;
    case 'finishInputs':
      void finishInputs();
      break;
    case 'job':
      onJob(event);
      break;
    case 'changed':
      onFolderChanged(event.view);
  }
}

/** Starts to collect events from the main process. Once the panes exist, call the returned function to handle them. */
export function listenForEvents(): () => void {
  let earlyEvents: AppEvent[] | undefined = [];
  onEvent((event) => {
    if (earlyEvents) earlyEvents.push(event);
    else handleEvent(event);
  });
  return () => {
    earlyEvents?.forEach(handleEvent);
    earlyEvents = undefined;
    listenForQuestions();
    window.addEventListener('focus', () => {
      for (const view of shownViews()) view.refreshSoon('unlessWatched');
    });
    useApp.subscribe((now, before) => onPreferencesChanged(now.preferences, before.preferences));
  };
}
