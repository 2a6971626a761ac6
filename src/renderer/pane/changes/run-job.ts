// Starts a job from a view, and shows the job's result in that view.

import { printable } from '../../../engine/names/letters.ts';
import { asManual } from '../../../engine/spec.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { InsertPosition, Request } from '../../../shared/contract.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import type { JobStatus } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { type JobCompletion, jobStatusOf, useJobs, waitForJobEnd } from '../../app/jobs.ts';
import { clearAlert } from '../../app/store.ts';
import { select } from '../view/selection.ts';
import { setSpec } from '../view/sorting.ts';
import type { View } from '../view/view.ts';

/** What a command must provide to start a job. `startJob` adds the view's id and the revision number of its rows. */
export type JobInput<K extends keyof JobOptions = keyof JobOptions> = Pick<
  Request<'startJob'>,
  'items' | 'insertPosition'
> & {
  kind: K;
  options?: JobOptions[K];
};

/** Asks whether the order on screen may replace the folder's saved order. Resolves to true if the user agrees. */
async function confirmReplacingOrder(view: View, position: InsertPosition): Promise<boolean> {
  const folder = position.type === 'folder' ? position.folder : parentOf((await view.rowAt(position.row))?.path ?? '');
  const answer = await ask(t('replaceOrder.title'), t('replaceOrder.text', { folder: printable(nameOf(folder)) }), {
    show: t('replaceOrder.show'),
    replace: t('replaceOrder.replace'),
  });
  if (answer === 'show') setSpec(view, asManual(view.state.spec));
  return answer === 'replace';
}

/** Asks whether pages.yaml may be moved out of its folder. Resolves to true if the user agrees. */
async function confirmMovingOrderFile(): Promise<boolean> {
  const choices = { '': t('button.cancel'), move: t('moveOrderFile.move') };
  return (await ask(t('moveOrderFile.title'), t('moveOrderFile.text'), choices)) === 'move';
}

/**
 * Starts a job and returns its id. If the main process refuses because a saved order would be lost, this asks the user
 * and tries again. Returns undefined if the user cancels, or if there is nothing to paste.
 */
export async function startJob<K extends keyof JobOptions>(
  view: View,
  input: JobInput<K>,
): Promise<string | undefined> {
  const request: Request<'startJob'> = { ...view.revision, ...input };
  clearAlert();
  view.set({ confirmation: undefined, explanation: undefined, isBusy: true });
  while (true) {
    const reply = await call('startJob', request).catch((error) => {
      view.refreshSoon();
      throw error;
    });
    if (reply.type === 'started') return reply.job;
    const { refusal } = reply;
    view.set({ isBusy: false, confirmation: refusal === 'nothingToPaste' ? t('paste.nothingToPaste') : undefined });
    if (refusal === 'takesOrder' && (await confirmMovingOrderFile())) {
      request.mayMovePagesFile = true;
    } else if (
      refusal === 'replacesOrder' &&
      request.insertPosition &&
      (await confirmReplacingOrder(view, request.insertPosition))
    ) {
      request.insertPosition = { ...request.insertPosition, mayReplaceOrder: true };
    } else {
      view.inputs.dropKeys();
      return undefined;
    }
  }
}

/**
 * What the view selects after a job:
 * - `arrived`: the items that the job created, copied, moved or renamed.
 * - `next`: like `arrived`, but if nothing is selected afterwards, the row that followed the removed items.
 * - `same`: the items that were selected before.
 */
type SelectionAfterJob = 'arrived' | 'next' | 'same';

interface FollowOptions {
  selects?: SelectionAfterJob;
}

/** The status bar's text for a job that has ended. Failures and the results of exports have their own banners. */
function confirmationOf({ state, label, outcome, result }: JobStatus): string | undefined {
  if (state === 'cancelled') return t('activity.cancelledJob', { label });
  return state === 'done' && !result && outcome ? translate(outcome) : undefined;
}

async function showResult(view: View, { status, effects }: JobCompletion, selects: SelectionAfterJob): Promise<void> {
  const selectPaths = selects !== 'same' && effects.arrived.length > 0 ? effects.arrived : undefined;
  await view.refresh(selectPaths ? 'cursor' : 'stay', { selectPaths });
  if (selects === 'next' && view.state.selection.length === 0) select(view, view.state.cursor, 'only');
  view.set({ confirmation: confirmationOf(status) });
}

/** A job that ended while the pane was still waiting for it. */
export interface AwaitedJob extends JobCompletion {
  /** True if the job succeeded without asking the user anything. Only then do keys that were typed meanwhile run. */
  isDoneWithoutQuestion: boolean;
}

/**
 * Waits for a job, and shows its result in the view. Returns undefined if the pane stops waiting first, after a click
 * or a timeout. The job then continues in the background, and the view shows the result when the job ends.
 */
export async function followJob(
  view: View,
  id: string,
  { selects = 'arrived' }: FollowOptions = {},
): Promise<AwaitedJob | undefined> {
  const selectionChangesAtStart = view.selectionChanges;
  // Keep the selection if the user has changed it during the job, or is typing a new name for an item.
  const chooseSelection = (): SelectionAfterJob =>
    view.selectionChanges === selectionChangesAtStart && !view.state.renaming ? selects : 'same';
  const showBackgroundResult = async (ending: JobCompletion): Promise<void> => {
    const selection = chooseSelection();
    await showResult(view, ending, selection);
    // Discard the keys that were typed during this refresh, because they were meant for the old selection.
    if (selection !== 'same') view.inputs.dropKeys();
  };
  let hasAsked = Boolean(jobStatusOf(id)?.question);
  const unsubscribe = useJobs.subscribe(() => {
    if (jobStatusOf(id)?.question) hasAsked = true;
  });
  const ended = waitForJobEnd(id);
  view.set({ isBusy: true });
  view.awaitedJob = id;
  const ending = await view.inputs.waitForJob(ended);
  view.awaitedJob = undefined;
  unsubscribe();
  if (!ending) {
    view.set({ isBusy: false });
    void ended.then((lateEnding) => view.schedule(() => showBackgroundResult(lateEnding)));
    return undefined;
  }
  const isDoneWithoutQuestion = ending.status.state === 'done' && !hasAsked;
  if (!isDoneWithoutQuestion) view.inputs.dropKeys();
  await showResult(view, ending, chooseSelection());
  return { ...ending, isDoneWithoutQuestion };
}

/** Starts a job and shows its result. Returns undefined if no job starts, or if the job moves to the background. */
export async function runJob<K extends keyof JobOptions>(
  view: View,
  input: JobInput<K>,
  options?: FollowOptions,
): Promise<AwaitedJob | undefined> {
  const id = await startJob(view, input);
  return id === undefined ? undefined : followJob(view, id, options);
}
