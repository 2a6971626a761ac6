import { isManual } from '../../../engine/spec.ts';
import type { FolderSpot } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import { lineageOf } from '../../../shared/paths.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { getApp } from '../../app/store.ts';
import { moveToSpot } from '../../pane/changes/reorder.ts';
import type { View } from '../../pane/view/view.ts';
import { MoveToDialog } from './MoveToDialog.tsx';

/** The pane's inputs wait for the answer, so the rows stay as they were chosen. */
export async function askWhereToMove(view: View): Promise<void> {
  const [paths, folders] = await Promise.all([call('paths', view.selected()), call('foldersBelow', view.revision)]);
  const moved = new Set(paths);
  const canHold = (folder: string): boolean => ![...lineageOf(folder)].some((above) => moved.has(above));
  const tree = folders.filter(({ path }) => canHold(path));
  const { preferences, places } = getApp();
  const near = [parentOf(view.path), ...preferences.bookmarks, ...places.map(({ path }) => path)];
  const isInTree = (folder: string): boolean => tree.some(({ path }) => path === folder);
  const namesIn = async (path: string): Promise<string[]> => {
    const own = new Set(paths.filter((each) => parentOf(each) === path).map(nameOf));
    return (await call('namesIn', { ...view.revision, path })).filter((name) => !own.has(name));
  };
  const spot = await openDialog<FolderSpot>((close) => (
    <MoveToDialog
      subject={paths.length > 1 ? counted(paths.length, 'item') : `“${nameOf(paths[0])}”`}
      tree={tree}
      elsewhere={[...new Set(near)].filter((path) => canHold(path) && !isInTree(path))}
      start={{
        folder: isInTree(parentOf(paths[0])) ? parentOf(paths[0]) : view.path,
        isHome: isInTree(parentOf(paths[0])),
        place: isManual(view.state.spec) ? 'last' : 'usual',
      }}
      namesIn={namesIn}
      close={close}
    />
  ));
  if (spot) await moveToSpot(view, spot);
}
