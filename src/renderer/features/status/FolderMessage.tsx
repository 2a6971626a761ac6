import { FolderOpen, FolderX, Hourglass, Lock, type LucideIcon, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ErrorCode } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { isTrash } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import type { Pane } from '../../pane/pane.ts';
import { setFilter } from '../../pane/view/sorting.ts';

/** A folder that opens faster than this shows no "Loading…", which would only flash. */
const LOADING_AFTER_MS = 300;
const UNRESPONSIVE_AFTER_MS = 10_000;

interface Button {
  label: string;
  onClick(): void;
}

const parentButton = (pane: Pane): Button => ({
  label: t('folderMessage.goToParent'),
  onClick: () => pane.runCommand('up'),
});

interface Props {
  icon: LucideIcon;
  title: string;
  detail?: string;
  buttons?: Button[];
  role?: 'alert';
}

function CenteredMessage({ icon: Icon, title, detail, buttons = [], role }: Props): ReactNode {
  return (
    <div className="message" role={role}>
      <Icon size={40} strokeWidth={1.25} />
      <h2>{title}</h2>
      {detail && <p>{printable(detail)}</p>}
      <div>
        {buttons.map(({ label, onClick }) => (
          <button key={label} type="button" className="chip" onClick={onClick}>
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}

function Loading(): ReactNode {
  const pane = usePane();
  const [waitedMs, setWaitedMs] = useState(0);
  useEffect(() => {
    const timers = [LOADING_AFTER_MS, UNRESPONSIVE_AFTER_MS].map((delay) =>
      setTimeout(() => setWaitedMs(delay), delay),
    );
    return () => timers.forEach(clearTimeout);
  }, []);
  if (waitedMs < LOADING_AFTER_MS) return null;
  if (waitedMs < UNRESPONSIVE_AFTER_MS) return <CenteredMessage icon={Hourglass} title={t('folderMessage.loading')} />;
  return (
    <CenteredMessage
      role="alert"
      icon={Hourglass}
      title={t('folderMessage.notResponding')}
      detail={t('folderMessage.notRespondingDetail')}
      buttons={[parentButton(pane)]}
    />
  );
}

/** Says why a folder, a search or the trash has no rows. */
function NoRows({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const pane = usePane();
  const view = useView();
  const { search, unfilteredTotal, hiddenCount } = snapshot;
  if (isTrash(view.path) && unfilteredTotal === 0) {
    return <CenteredMessage icon={Trash2} title={t('folderMessage.trashEmpty')} />;
  }
  if (search?.state === 'running') return <CenteredMessage icon={Hourglass} title={t('folderMessage.searching')} />;
  if (search) {
    const clearSearch = { label: t('folderMessage.clearSearch'), onClick: () => setFilter(view, '', false) };
    return <CenteredMessage icon={SearchX} title={t('folderMessage.nothingFound')} buttons={[clearSearch]} />;
  }
  if (unfilteredTotal > 0) {
    const clearFilter = { label: t('folderMessage.clearFilter'), onClick: () => setFilter(view, '') };
    const searchSubfolders = { label: t('command.search'), onClick: () => pane.runCommand('search') };
    return (
      <CenteredMessage icon={SearchX} title={t('folderMessage.noMatch')} buttons={[clearFilter, searchSubfolders]} />
    );
  }
  if (hiddenCount > 0) {
    const showHidden = { label: t('folderMessage.showHidden'), onClick: () => pane.runCommand('toggleHidden') };
    return <CenteredMessage icon={FolderOpen} title={t('folderMessage.onlyHidden')} buttons={[showHidden]} />;
  }
  return <CenteredMessage icon={FolderOpen} title={t('folderMessage.empty')} buttons={[parentButton(pane)]} />;
}

function failureTitle(code: ErrorCode): string {
  if (code === 'missing') return t('folderMessage.missing');
  return code === 'denied' ? t('folderMessage.denied') : t('folderMessage.failed');
}

/** The message that covers the list while there are no rows to show. */
export function FolderMessage(): ReactNode {
  const pane = usePane();
  const view = useView();
  const failure = useViewState((state) => state.failure);
  const snapshot = useViewState((state) => state.snapshot);
  if (failure) {
    return (
      <CenteredMessage
        role="alert"
        icon={failure.code === 'denied' ? Lock : FolderX}
        title={failureTitle(failure.code)}
        detail={translate(failure.message)}
        buttons={[parentButton(pane), { label: t('folderMessage.tryAgain'), onClick: () => pane.runCommand('reload') }]}
      />
    );
  }
  if (!snapshot) return <Loading key={view.id} />;
  return snapshot.total === 0 && <NoRows snapshot={snapshot} />;
}
