import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../../messages/translate.ts';
import { isTrash } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';

/** The banner with the Restore and Empty buttons. It appears only in the trash, and only if the trash has items. */
export function TrashBar(): ReactNode {
  const pane = usePane();
  const { path } = useView();
  const hasItems = useViewState(({ snapshot }) => Boolean(snapshot?.unfilteredTotal));
  const hasSelection = useViewState(({ selection }) => selection.length > 0);
  if (!isTrash(path) || !hasItems) return null;
  const restore = (): void => {
    pane.runCommand('restore');
    pane.focusList();
  };
  return (
    <Banner icon={Trash2}>
      <p>{t('trashBar.help')}</p>
      <button type="button" className="chip" disabled={!hasSelection} onClick={restore}>
        {t('trashBar.restore')}
      </button>
      <button type="button" className="chip" onClick={() => pane.runCommand('emptyTrash')}>
        {t('trashBar.empty')}
      </button>
    </Banner>
  );
}
