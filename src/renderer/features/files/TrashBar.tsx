import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { isTrash } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';

export function TrashBar(): ReactNode {
  const [pane, { path }] = [usePane(), useView()];
  const hasItems = useViewState(({ snapshot }) => Boolean(snapshot?.unfilteredTotal));
  const hasSelection = useViewState(({ selection }) => selection.length > 0);
  if (!isTrash(path) || !hasItems) return null;
  const restore = (): void => {
    pane.command('restore');
    pane.focusList();
  };
  return (
    <Banner icon={Trash2}>
      <p>Restore puts the selected items back where they were.</p>
      <button type="button" className="chip" disabled={!hasSelection} onClick={restore}>
        Restore
      </button>
      <button type="button" className="chip" onClick={() => pane.command('emptyTrash')}>
        Empty the trash…
      </button>
    </Banner>
  );
}
