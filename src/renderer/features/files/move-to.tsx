import { printable } from '../../../engine/names/letters.ts';
import { isManual } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition } from '../../../shared/contract.ts';
import { pathAndAncestors } from '../../../shared/paths.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { getApp } from '../../app/store.ts';
import { moveSelectionTo } from '../../pane/changes/reorder.ts';
import type { View } from '../../pane/view/view.ts';
import { MoveToDialog } from './MoveToDialog.tsx';

/** Asks for a folder and moves the selection there. Keys and clicks wait meanwhile, so the selection cannot change. */
export async function askWhereToMove(view: View): Promise<void> {
  const [paths, folders] = await Promise.all([call('paths', view.selected()), call('foldersBelow', view.revision)]);
  const movedPaths = new Set(paths);
  // A folder cannot be moved into itself or into one of its subfolders.
  const isValidTarget = (folder: string): boolean =>
    ![...pathAndAncestors(folder)].some((path) => movedPaths.has(path));
  const tree = folders.filter(({ path }) => isValidTarget(path));
  const isInTree = (folder: string): boolean => tree.some(({ path }) => path === folder);
  const { preferences, locations } = getApp();
  const otherFolders = new Set([parentOf(view.path), ...preferences.bookmarks, ...locations.map(({ path }) => path)]);
  const namesIn = async (folder: string): Promise<string[]> => {
    const movedNames = new Set(paths.filter((path) => parentOf(path) === folder).map(nameOf));
    const names = await call('namesIn', { ...view.revision, path: folder });
    return names.filter((name) => !movedNames.has(name));
  };
  const currentFolder = parentOf(paths[0]);
  const position = await openDialog<FolderInsertPosition>((close) => (
    <MoveToDialog
      title={t('moveTo.title', { count: paths.length, name: printable(nameOf(paths[0])) })}
      tree={tree}
      otherFolders={[...otherFolders].filter((path) => isValidTarget(path) && !isInTree(path))}
      initialFolder={isInTree(currentFolder) ? currentFolder : view.path}
      areItemsInInitialFolder={isInTree(currentFolder)}
      defaultPosition={isManual(view.state.spec) ? 'last' : 'default'}
      namesIn={namesIn}
      close={close}
    />
  ));
  if (position) await moveSelectionTo(view, position);
}
