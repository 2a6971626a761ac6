// Opening and closing the folders of an outline.
import type { Request, Row } from '../../../shared/contract.ts';
import { lineageOf } from '../../../shared/paths.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { select } from './selection.ts';
import type { View } from './view.ts';

/** How far each level is set in, as in the style sheet. */
export const INDENT = 18;

type Expansion = NonNullable<Request<'show'>['expand']>['to'];

export const isOutline = ({ state }: View): boolean => state.snapshot?.outline !== undefined;

/** A cursor that would be hidden passes to the folder that hides it. */
export async function expand(view: View, paths: string[], to: Expansion): Promise<void> {
  const { rows, cursor } = view.state;
  const closed = new Set(to === 'closed' || to === 'allClosed' ? paths : []);
  const [, ...above] = lineageOf(rows.get(cursor)?.path ?? '');
  const below = above.filter((path) => path.length > view.path.length);
  const heir = closed.has(view.path) ? below.at(-1) : below.findLast((path) => closed.has(path));
  view.set({ isBusy: true });
  await view.refresh(heir ? 'cursor' : 'stay', { expand: { paths, to }, landOn: heir ? [heir] : undefined });
}

export async function toggleFolder(view: View, { path, tree }: Row, withAllBelow = false): Promise<void> {
  if (tree?.isOpen) return expand(view, [path], withAllBelow ? 'allClosed' : 'closed');
  await expand(view, [path], withAllBelow ? 'allOpen' : 'open');
  const now = [...view.state.rows.values()].find((row) => row.path === path)?.tree;
  if (now?.fault && !now.isOpen) report(now.fault);
}

async function openOrEnter(view: View): Promise<void> {
  const { cursor, selection } = view.state;
  const row = await view.rowAt(cursor);
  if (selection.length === 0) select(view, cursor, 'only');
  if (!row?.isFolder) return;
  if (!row.tree?.isOpen) await toggleFolder(view, row);
  else if ((await view.rowAt(cursor + 1))?.tree?.parentRow === cursor) select(view, cursor + 1, 'only');
}

async function closeOrLeave(view: View): Promise<void> {
  const row = await view.rowAt(view.state.cursor);
  if (row?.tree?.isOpen) await toggleFolder(view, row);
  else if (row?.tree && row.tree.parentRow >= 0) select(view, row.tree.parentRow, 'only');
}

/** Below the selected folders; from a file, below its folder; and without a selection, everywhere. */
async function openAllBelow(view: View): Promise<void> {
  const { selection, cursor } = view.state;
  const row = await view.rowAt(cursor);
  if (selection.length === 0) return expand(view, [view.path], 'allOpen');
  const isFile = countOf(selection) === 1 && !row?.isFolder;
  const paths = isFile ? (await call('whereSelected', view.selected())).folders : await call('paths', view.selected());
  await expand(view, paths, 'allOpen');
}

export const OUTLINE_KEYS: Partial<Record<string, (view: View) => Promise<void>>> = {
  ArrowRight: openOrEnter,
  ArrowLeft: closeOrLeave,
  '*': openAllBelow,
};
