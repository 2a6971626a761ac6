import { asManual, isManual, type MatchRule } from '../../../engine/spec.ts';
import { translate } from '../../../messages/translate.ts';
import type { Request } from '../../../shared/contract.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import { single } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask, openDialog } from '../../app/dialogs.tsx';
import { isAtGap, moveToSpot, reorder } from '../../pane/changes/reorder.ts';
import { type JobOrder, runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, inTurn, onCursorRow } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import { isOutline } from '../../pane/view/outline.ts';
import { applyPreset, PRESET_SPECS } from '../../pane/view/presets.ts';
import { targetRows } from '../../pane/view/selection.ts';
import { changeSpec, setSpec, sortByColumn } from '../../pane/view/sorting.ts';
import type { View } from '../../pane/view/view.ts';
import { EarlierOrdersDialog } from './EarlierOrdersDialog.tsx';

const MAX_PINS = 200;

async function stepInOutline(view: View, step: Request<'step'>['step']): Promise<void> {
  const { spot, refusal } = await call('step', { ...view.selected(), step });
  if (spot) await moveToSpot(view, spot);
  else view.set({ confirmation: refusal && translate(refusal) });
}

/** Moves the selection a step in an outline, and elsewhere to a gap between rows; gap 0 is above the first. */
const moveTo = (
  step: Request<'step'>['step'],
  gapFor: (first: number, end: number, perLine: number) => number,
): Action =>
  inTurn(async (view) => {
    const selection = targetRows(view);
    const total = view.state.snapshot?.total ?? 0;
    if (selection.length === 0) return;
    const wanted = gapFor(selection[0][0], selection[selection.length - 1][1], view.viewport.geometry.perLine);
    const gap = Math.max(0, Math.min(wanted, total));
    view.set({ selection });
    if (isOutline(view)) await stepInOutline(view, step);
    else if (!isAtGap(view, gap))
      await reorder(view, gap < total ? { row: gap, side: 'before' } : { row: total - 1, side: 'after' }, gap);
  });

async function pinByRule(view: View, precedence: 'first' | 'last' | undefined): Promise<void> {
  const names = (await call('paths', view.selected(targetRows(view)))).map(nameOf);
  if (precedence && names.length > MAX_PINS)
    throw new Error(`To pin more than ${MAX_PINS} items, add a rule with a pattern in the sort options.`);
  const others = (view.state.spec.rules ?? []).filter(
    ({ match }) => match.name === undefined || !names.includes(match.name),
  );
  const pins = precedence ? names.map((name): MatchRule => ({ match: { name }, precedence })) : [];
  changeSpec(view, { rules: [...pins, ...others] });
}

/** In a sort a pin is a rule. In manual order it is a place that newcomers do not get past. */
const pin = (end: 'first' | 'last'): Action =>
  onCursorRow(({ path }, view) => {
    if (!isManual(view.state.spec) || view.state.snapshot?.search) return pinByRule(view, end);
    view.set({ selection: targetRows(view) });
    return reorder(view, { folder: parentOf(path), at: end === 'first' ? { keepFirst: true } : { keepLast: true } });
  });

const editOrder = (view: View, options: JobOptions['editOrder']): Promise<unknown> =>
  runJob(view, { kind: 'editOrder', spot: { folder: view.path }, options });

/** For the edits that apply from the first selected row, which mean what the rows shown do. */
async function editFromRow(view: View, edit: 'setMarker' | 'unlist', row: number | undefined): Promise<void> {
  const spot = row === undefined ? { folder: view.path } : { row, side: 'before' as const };
  const items = row === undefined ? undefined : view.selected(single(row));
  await runJob(view, { kind: 'editOrder', items, spot: { ...spot, basis: 'shown' }, options: { edit } });
}

async function resetOrder(view: View): Promise<void> {
  if (view.state.snapshot?.problem)
    throw new Error(`${view.state.snapshot.problem}. Mend it, or restore an earlier order.`);
  if (!view.state.snapshot?.hasSavedOrder) return view.set({ confirmation: 'This folder has no saved order' });
  const text = 'The items go back to their automatic order. The saved one stays under Earlier orders.';
  if (await ask('Reset the order of this folder?', text, { '': 'Cancel', reset: 'Reset order' }))
    await editOrder(view, { edit: 'reset' });
}

async function showEarlierOrders(view: View, pane: Pane, path: string): Promise<void> {
  const orders = await call('earlierOrders', { path });
  void openDialog<JobOrder>((close) => <EarlierOrdersDialog path={path} orders={orders} close={close} />).then(
    (order) => order && pane.runExplicit(() => runJob(view, order)),
  );
}

export const earlierOrdersOfTop = inTurn((view, pane) => showEarlierOrders(view, pane, view.path));

/** In an outline, that of the selected row. */
async function folderMeant(view: View): Promise<string> {
  const row = isOutline(view) && view.state.selection.length > 0 ? await view.rowAt(view.state.cursor) : undefined;
  return row ? parentOf(row.path) : view.path;
}

async function explain(view: View): Promise<void> {
  const { snapshot, cursor } = view.state;
  if (snapshot?.total) view.set({ explanation: translate(await call('explain', { ...view.revision, row: cursor })) });
}

export const ORDER_ACTIONS = {
  manualOrder: ({ view }) => setSpec(view, asManual(view.state.spec)),
  sortByName: ({ view }) => sortByColumn(view, 'name', false),
  sortBySize: ({ view }) => sortByColumn(view, 'size', false),
  sortNewest: ({ view }) => applyPreset(view, PRESET_SPECS.newest),
  sortVersions: ({ view }) => applyPreset(view, PRESET_SPECS.versions),
  sortPhotos: ({ view }) => applyPreset(view, PRESET_SPECS.photos),
  sortAlbums: ({ view }) => applyPreset(view, PRESET_SPECS.albums),
  moveUp: moveTo('up', (first, _end, perLine) => first - perLine),
  moveDown: moveTo('down', (_first, end, perLine) => end + perLine),
  moveLeft: moveTo('out', (first) => first - 1),
  moveRight: moveTo('in', (_first, end) => end + 1),
  moveToTop: moveTo('top', () => 0),
  moveToBottom: moveTo('bottom', () => Infinity),
  pinTop: pin('first'),
  pinBottom: pin('last'),
  unpin: inTurn((view) =>
    isManual(view.state.spec)
      ? view.set({ confirmation: 'In manual order, drag the row to where it belongs' })
      : pinByRule(view, undefined),
  ),
  setMarker: inTurn((view) => editFromRow(view, 'setMarker', view.state.selection[0]?.[0])),
  unlist: inTurn((view) => view.state.snapshot?.total && editFromRow(view, 'unlist', targetRows(view)[0][0])),
  explain: inTurn(explain),
  cleanUp: inTurn((view) => editOrder(view, { edit: 'cleanUp' })),
  adoptRenames: inTurn((view) => editOrder(view, { edit: 'adoptRenames' })),
  earlierOrders: inTurn(async (view, pane) => showEarlierOrders(view, pane, await folderMeant(view))),
  resetOrder: inTurn(resetOrder),
} satisfies Actions;
