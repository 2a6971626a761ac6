import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { folderTitleOf, isTrash } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { closePane } from './split.ts';

function subtitleOf(path: string, filter: string): string | undefined {
  if (filter) return t('paneTitle.filter', { filter });
  return isTrash(path) ? undefined : t('paneTitle.parent', { folder: folderTitleOf(parentOf(path)) });
}

/** Names the folder above each pane of a split view, because the toolbar shows only the path of the focused pane. */
export function PaneTitle(): ReactNode {
  const pane = usePane();
  const { path } = useView();
  const filter = useViewState((state) => state.filter);
  return (
    <div className="pane-title" title={printable(path)}>
      <bdi className="one-line">{folderTitleOf(path)}</bdi>
      <bdi className="one-line">{subtitleOf(path, filter)}</bdi>
      <IconButton icon={X} label={t('paneTitle.close')} onClick={() => closePane(pane)} />
    </div>
  );
}
