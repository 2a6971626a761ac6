import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { isTrash, titleOf } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { closePane } from './split.ts';

/** The toolbar is that of the focused pane, so in a split view each says what it shows. */
export function PaneTitle(): ReactNode {
  const [pane, { path }] = [usePane(), useView()];
  const filter = useViewState((state) => state.filter);
  return (
    <div className="pane-title" title={printable(path)}>
      <bdi className="one-line">{titleOf(path)}</bdi>
      <bdi className="one-line">
        {filter ? `matching “${filter}”` : !isTrash(path) && `in ${titleOf(parentOf(path))}`}
      </bdi>
      <IconButton icon={X} label="Close this pane" onClick={() => closePane(pane)} />
    </div>
  );
}
