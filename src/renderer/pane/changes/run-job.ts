// Starting a job from a view, and showing its result there.

import { printable } from '../../../engine/names/letters.ts';
import { asManual } from '../../../engine/spec.ts';
import { translate } from '../../../messages/translate.ts';
import type { Request, Spot } from '../../../shared/contract.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { type Ending, endingOf, statusOf, useJobs } from '../../app/jobs.ts';
import { clearAlert } from '../../app/store.ts';
import { select } from '../view/selection.ts';
import { setSpec } from '../view/sorting.ts';
import type { View } from '../view/view.ts';

export type JobOrder<K extends keyof JobOptions = keyof JobOptions> = Pick<Request<'startJob'>, 'items' | 'spot'> & {
  kind: K;
  options?: JobOptions[K];
};

async function mayReplaceOrder(view: View, spot: Spot): Promise<boolean> {
  const folder = 'folder' in spot ? spot.folder : parentOf((await view.rowAt(spot.row))?.path ?? '');
  const answer = await ask(
    'Replace the saved order?',
    `The items of “${printable(nameOf(folder))}” are not shown in their saved order. This would save them as you see them now. The saved order would stay under Earlier orders.`,
    { show: 'Show the saved order', replace: 'Replace the saved order' },
  );
  if (answer === 'show') setSpec(view, asManual(view.state.spec));
  return answer === 'replace';
}

const mayTakeOrder = (): Promise<string> =>
  ask(
    'Move the saved order away?',
    'pages.yaml holds the order of its folder. Without it, the items there go back to their automatic order.',
    { '': 'Cancel', move: 'Move it' },
  );

/** Gives the job's id, unless there is nothing to do or the user thinks better of it. */
export async function startJob<K extends keyof JobOptions>(
  view: View,
  order: JobOrder<K>,
): Promise<string | undefined> {
  const request: Request<'startJob'> = { ...view.revision, ...order };
  clearAlert();
  view.set({ confirmation: undefined, explanation: undefined, isBusy: true });
  for (;;) {
    const reply = await call('startJob', request).catch((error) => {
      view.refreshSoon();
      throw error;
    });
    if ('job' in reply) return reply.job;
    const { refusal } = reply;
    view.set({ isBusy: false, confirmation: refusal === 'nothingToPaste' ? 'Nothing to paste' : undefined });
    if (refusal === 'takesOrder' && (await mayTakeOrder())) request.mayTakeOrder = true;
    else if (refusal === 'replacesOrder' && request.spot && (await mayReplaceOrder(view, request.spot)))
      request.spot = { ...request.spot, mayReplace: true };
    else return void view.inputs.dropKeys();
  }
}

interface Following {
  /** What is selected afterwards: the items that it brings, the row after those that it takes away, or what was. */
  selects?: 'arrived' | 'next' | 'same';
}

async function conclude(view: View, { status, effects }: Ending, selects: Following['selects']): Promise<void> {
  const landOn = selects !== 'same' && effects.arrived.length > 0 ? effects.arrived : undefined;
  await view.refresh(landOn ? 'cursor' : 'stay', { landOn });
  if (selects === 'next' && view.state.selection.length === 0) select(view, view.state.cursor, 'only');
  const cancelled = status.state === 'cancelled' ? `Cancelled the ${status.label}` : undefined;
  view.set({
    confirmation: status.state === 'done' && !status.result ? translate(status.outcome ?? '') || undefined : cancelled,
  });
}

/** `endedWell` means that the job was done and asked no question. */
type Followed = Ending & { endedWell: boolean };

/** Shows a job's result, and gives its ending unless it moves to the background. */
export async function followJob(
  view: View,
  id: string,
  { selects = 'arrived' }: Following = {},
): Promise<Followed | undefined> {
  const { selections } = view;
  // The result never takes over a selection that the user has made since, or an item that is being renamed.
  const selectsNow = (): Following['selects'] =>
    view.selections === selections && !view.state.renaming ? selects : 'same';
  const showLate = async (ending: Ending): Promise<void> => {
    const selected = selectsNow();
    await conclude(view, ending, selected);
    // Keys that arrived during this refresh were meant for the old selection.
    if (selected !== 'same') view.inputs.dropKeys();
  };
  let hasAsked = Boolean(statusOf(id)?.question);
  const unsubscribe = useJobs.subscribe(() => {
    hasAsked ||= Boolean(statusOf(id)?.question);
  });
  const ended = endingOf(id);
  view.set({ isBusy: true });
  view.awaitedJob = id;
  const ending = await view.inputs.waitForJob(ended);
  view.awaitedJob = undefined;
  unsubscribe();
  if (!ending) {
    view.set({ isBusy: false });
    void ended.then((late) => view.schedule(() => showLate(late)));
    return undefined;
  }
  const endedWell = ending.status.state === 'done' && !hasAsked;
  if (!endedWell) view.inputs.dropKeys();
  await conclude(view, ending, selectsNow());
  return { ...ending, endedWell };
}

export async function runJob<K extends keyof JobOptions>(
  view: View,
  order: JobOrder<K>,
  following?: Following,
): Promise<Followed | undefined> {
  const id = await startJob(view, order);
  return id === undefined ? undefined : followJob(view, id, following);
}
