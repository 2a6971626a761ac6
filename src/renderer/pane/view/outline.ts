// Opens and closes folders in the outline layout, which shows a folder as a tree.
import { OrderDirError } from '../../../engine/errors.ts';
import type { Request, Row } from '../../../shared/contract.ts';
import { pathAndAncestors } from '../../../shared/paths.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { select } from './selection.ts';
import type { View } from './view.ts';

/** The indent for each nesting depth in the outline (tree) layout. It must equal the value in styles/outline.css. */
export const INDENT_PX = 18;

type Expansion = NonNullable<Request<'show'>['expand']>['to'];

export const isOutline = ({ state }: View): boolean => state.snapshot?.outline !== undefined;

/** The visible folder that will hide the cursor's row when `closingPaths` are closed, if there is such a folder. */
function folderHidingCursor(view: View, closingPaths: Set<string>): string | undefined {
  const cursorRow = view.state.rows.get(view.state.cursor);
  if (!cursorRow) return undefined;
  // These paths go from the row's parent upwards, so the last match is the outermost folder.
  const [, ...ancestors] = pathAndAncestors(cursorRow.path);
  const ancestorsInView = ancestors.filter((path) => path.length > view.path.length);
  if (closingPaths.has(view.path)) return ancestorsInView.at(-1);
  return ancestorsInView.findLast((path) => closingPaths.has(path));
}

/** Opens or closes folders. If closing a folder hides the cursor's row, that folder is selected instead. */
export async function expand(view: View, paths: string[], to: Expansion): Promise<void> {
  const isClosing = to === 'closed' || to === 'allClosed';
  const folder = isClosing ? folderHidingCursor(view, new Set(paths)) : undefined;
  view.set({ isBusy: true });
  await view.refresh(folder ? 'cursor' : 'stay', { expand: { paths, to }, selectPaths: folder ? [folder] : undefined });
}

export async function toggleFolder(view: View, { path, tree }: Row, withSubfolders = false): Promise<void> {
  if (tree?.isExpanded) return expand(view, [path], withSubfolders ? 'allClosed' : 'closed');
  await expand(view, [path], withSubfolders ? 'allOpen' : 'open');
  const newTree = [...view.state.rows.values()].find((row) => row.path === path)?.tree;
  if (newTree?.problem && !newTree.isExpanded) showError(new OrderDirError('failed', newTree.problem));
}

async function openOrSelectFirstChild(view: View): Promise<void> {
  const { cursor, selection } = view.state;
  const row = await view.rowAt(cursor);
  if (selection.length === 0) select(view, cursor, 'only');
  if (!row?.isFolder) return;
  if (!row.tree?.isExpanded) return toggleFolder(view, row);
  const nextRow = await view.rowAt(cursor + 1);
  if (nextRow?.tree?.parentRow === cursor) select(view, cursor + 1, 'only');
}

async function closeOrSelectParent(view: View): Promise<void> {
  const row = await view.rowAt(view.state.cursor);
  if (row?.tree?.isExpanded) await toggleFolder(view, row);
  else if (row?.tree && row.tree.parentRow >= 0) select(view, row.tree.parentRow, 'only');
}

/**
 * Opens the selected folders and all their subfolders. If one file is selected, this starts from the file's folder.
 * If nothing is selected, this opens every folder in the view.
 */
async function openAllSubfolders(view: View): Promise<void> {
  const { selection, cursor } = view.state;
  const row = await view.rowAt(cursor);
  if (selection.length === 0) return expand(view, [view.path], 'allOpen');
  const isFile = countRows(selection) === 1 && !row?.isFolder;
  const paths = isFile
    ? (await call('whereSelected', view.selected())).parentFolders
    : await call('paths', view.selected());
  await expand(view, paths, 'allOpen');
}

export const OUTLINE_KEYS: Partial<Record<string, (view: View) => Promise<void>>> = {
  ArrowRight: openOrSelectFirstChild,
  ArrowLeft: closeOrSelectParent,
  '*': openAllSubfolders,
};
