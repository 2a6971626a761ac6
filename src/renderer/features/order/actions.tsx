import { OrderDirError } from '../../../engine/errors.ts';
import { asManual, isManual, type MatchRule } from '../../../engine/spec.ts';
import { message } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { InsertPosition, Request } from '../../../shared/contract.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import { singleRow } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask, openDialog } from '../../app/dialogs.tsx';
import { isSelectionAtGap, moveSelectionTo, reorder } from '../../pane/changes/reorder.ts';
import { type JobInput, runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, onCursorRow, queuedAction } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import { isOutline } from '../../pane/view/outline.ts';
import { applyPreset, PRESET_SPECS } from '../../pane/view/presets.ts';
import { targetRows } from '../../pane/view/selection.ts';
import { changeSpec, setSpec, sortByColumn } from '../../pane/view/sorting.ts';
import type { View } from '../../pane/view/view.ts';
import { EarlierOrdersDialog } from './EarlierOrdersDialog.tsx';

const MAX_PINS = 200;

async function moveInOutline(view: View, step: Request<'step'>['step']): Promise<void> {
  const { insertPosition, refusal } = await call('step', { ...view.selected(), step });
  if (insertPosition) await moveSelectionTo(view, insertPosition);
  else view.set({ confirmation: refusal && translate(refusal) });
}

/**
 * Makes a command that moves the selection in the manual order. The outline (tree) layout sends `step`, the
 * direction of the move, to the main process. The other layouts call `gapFor`, which returns the gap between rows to
 * move to. Gap 0 is above the first row.
 */
const moveSelection = (
  step: Request<'step'>['step'],
  gapFor: (first: number, end: number, itemsPerLine: number) => number,
): Action =>
  queuedAction(async (view) => {
    const selection = targetRows(view);
    const total = view.state.snapshot?.total ?? 0;
    if (selection.length === 0) return;
    const wantedGap = gapFor(selection[0][0], selection[selection.length - 1][1], view.viewport.geometry.itemsPerLine);
    const gap = Math.max(0, Math.min(wantedGap, total));
    view.set({ selection });
    if (isOutline(view)) await moveInOutline(view, step);
    else if (!isSelectionAtGap(view, gap))
      await reorder(
        view,
        gap < total ? { type: 'row', row: gap, side: 'before' } : { type: 'row', row: total - 1, side: 'after' },
        gap,
      );
  });

/**
 * Adds a sort rule for each selected item that keeps it first or last. Without `precedence`, this removes those rules.
 */
async function pinByRule(view: View, precedence: 'first' | 'last' | undefined): Promise<void> {
  const names = (await call('paths', view.selected(targetRows(view)))).map(nameOf);
  if (precedence && names.length > MAX_PINS)
    throw new OrderDirError('invalid', message('pin.tooMany', { max: MAX_PINS }));
  const otherRules = (view.state.spec.rules ?? []).filter(
    ({ match }) => match.name === undefined || !names.includes(match.name),
  );
  const pins = precedence ? names.map((name): MatchRule => ({ match: { name }, precedence })) : [];
  changeSpec(view, { rules: [...pins, ...otherRules] });
}

/**
 * Makes the command that keeps items first or last. In a sorted view, it adds a sort rule. In manual order, it moves
 * the items to that end of pages.yaml, where they stay even when new items appear.
 */
const pin = (end: 'first' | 'last'): Action =>
  onCursorRow(({ path }, view) => {
    if (!isManual(view.state.spec) || view.state.snapshot?.search) return pinByRule(view, end);
    view.set({ selection: targetRows(view) });
    return reorder(view, {
      type: 'folder',
      folder: parentOf(path),
      destination: end === 'first' ? { keepFirst: true } : { keepLast: true },
    });
  });

const editOrder = (view: View, options: JobOptions['editOrder']): Promise<unknown> =>
  runJob(view, { kind: 'editOrder', insertPosition: { type: 'folder', folder: view.path }, options });

/**
 * Edits pages.yaml, starting from the order on screen. After `setMarker`, items that pages.yaml does not list appear
 * above `row`, or last if `row` is undefined. `unlist` removes `row` and all rows below it from pages.yaml.
 */
async function editFromRow(view: View, edit: 'setMarker' | 'unlist', row: number | undefined): Promise<void> {
  const position: InsertPosition =
    row === undefined ? { type: 'folder', folder: view.path } : { type: 'row', row, side: 'before' };
  const items = row === undefined ? undefined : view.selectedItems(singleRow(row));
  await runJob(view, {
    kind: 'editOrder',
    items,
    insertPosition: { ...position, baseOrder: 'shown' },
    options: { edit },
  });
}

async function resetOrder(view: View): Promise<void> {
  const problem = view.state.snapshot?.orderError;
  if (problem)
    throw new OrderDirError(
      'invalid',
      message('twoSentences', { first: problem, second: message('resetOrder.fixFileFirst') }),
    );
  if (!view.state.snapshot?.hasSavedOrder) return view.set({ confirmation: t('resetOrder.noSavedOrder') });
  const choices = { '': t('button.cancel'), reset: t('resetOrder.reset') };
  if (await ask(t('resetOrder.title'), t('resetOrder.text'), choices)) await editOrder(view, { edit: 'reset' });
}

async function showEarlierOrders(view: View, pane: Pane, path: string): Promise<void> {
  const orders = await call('earlierOrders', { path });
  void openDialog<JobInput>((close) => <EarlierOrdersDialog path={path} orders={orders} close={close} />).then(
    (input) => input && pane.runExplicit(() => runJob(view, input)),
  );
}

export const showEarlierOrdersOfView = queuedAction((view, pane) => showEarlierOrders(view, pane, view.path));

/** The view's folder. If rows of an outline are selected, this is the folder that contains the cursor's row. */
async function currentFolder(view: View): Promise<string> {
  const row = isOutline(view) && view.state.selection.length > 0 ? await view.rowAt(view.state.cursor) : undefined;
  return row ? parentOf(row.path) : view.path;
}

async function explainPosition(view: View): Promise<void> {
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
  moveUp: moveSelection('up', (first, _end, itemsPerLine) => first - itemsPerLine),
  moveDown: moveSelection('down', (_first, end, itemsPerLine) => end + itemsPerLine),
  moveLeft: moveSelection('out', (first) => first - 1),
  moveRight: moveSelection('in', (_first, end) => end + 1),
  moveToTop: moveSelection('top', () => 0),
  moveToBottom: moveSelection('bottom', () => Infinity),
  pinTop: pin('first'),
  pinBottom: pin('last'),
  unpin: queuedAction((view) =>
    isManual(view.state.spec)
      ? view.set({ confirmation: t('pin.cannotUnpinInManualOrder') })
      : pinByRule(view, undefined),
  ),
  setMarker: queuedAction((view) => editFromRow(view, 'setMarker', view.state.selection[0]?.[0])),
  unlist: queuedAction((view) => view.state.snapshot?.total && editFromRow(view, 'unlist', targetRows(view)[0][0])),
  explain: queuedAction(explainPosition),
  cleanUp: queuedAction((view) => editOrder(view, { edit: 'cleanUp' })),
  adoptRenames: queuedAction((view) => editOrder(view, { edit: 'adoptRenames' })),
  earlierOrders: queuedAction(async (view, pane) => showEarlierOrders(view, pane, await currentFolder(view))),
  resetOrder: queuedAction(resetOrder),
} satisfies Actions;
