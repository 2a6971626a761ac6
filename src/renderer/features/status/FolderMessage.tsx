import { FolderOpen, FolderX, Hourglass, Lock, type LucideIcon, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ErrorCode } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import { isTrash } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import type { Pane } from '../../pane/pane.ts';
import { setFilter } from '../../pane/view/sorting.ts';

const LOADING_AFTER_MS = 300;
const UNRESPONSIVE_AFTER_MS = 10_000;
const TITLES: Partial<Record<ErrorCode, string>> = {
  missing: 'This folder does not exist',
  denied: 'You do not have permission to open this folder',
};

type Action = [label: string, run: () => void];
const goUp = (pane: Pane): Action => ['Go to the parent folder', () => pane.command('up')];

function Message({
  icon: Icon,
  title,
  detail,
  actions = [],
  role,
}: {
  icon: LucideIcon;
  title: string;
  detail?: string;
  actions?: Action[];
  role?: 'alert';
}): ReactNode {
  return (
    <div className="message" role={role}>
      <Icon size={40} strokeWidth={1.25} />
      <h2>{title}</h2>
      {detail && <p>{printable(detail)}</p>}
      <div>
        {actions.map(([label, run]) => (
          <button key={label} type="button" className="chip" onClick={run}>
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}

function Loading(): ReactNode {
  const pane = usePane();
  const [waited, setWaited] = useState(0);
  useEffect(() => {
    const timers = [LOADING_AFTER_MS, UNRESPONSIVE_AFTER_MS].map((delay) => setTimeout(() => setWaited(delay), delay));
    return () => timers.forEach(clearTimeout);
  }, []);
  if (waited < UNRESPONSIVE_AFTER_MS) return waited > 0 && <Message icon={Hourglass} title="Loading…" />;
  return (
    <Message
      role="alert"
      icon={Hourglass}
      title="This folder is not responding"
      detail="It opens as soon as it answers. Other folders still open."
      actions={[goUp(pane)]}
    />
  );
}

export function FolderMessage(): ReactNode {
  const [pane, view] = [usePane(), useView()];
  const failure = useViewState((state) => state.failure);
  const snapshot = useViewState((state) => state.snapshot);
  if (failure) {
    const title = TITLES[failure.code] ?? 'This folder cannot be shown';
    return (
      <Message
        role="alert"
        icon={failure.code === 'denied' ? Lock : FolderX}
        title={title}
        detail={translate(failure.message)}
        actions={[goUp(pane), ['Try again', () => pane.command('reload')]]}
      />
    );
  }
  if (!snapshot) return <Loading key={view.id} />;
  if (snapshot.total > 0) return null;
  if (isTrash(view.path) && snapshot.unfilteredTotal === 0) return <Message icon={Trash2} title="The trash is empty" />;
  if (snapshot.search?.state === 'running') return <Message icon={Hourglass} title="Searching…" />;
  if (snapshot.search)
    return (
      <Message
        icon={SearchX}
        title="Nothing was found"
        actions={[['Clear the search', () => setFilter(view, '', false)]]}
      />
    );
  if (snapshot.unfilteredTotal === 0 && snapshot.hiddenTotal > 0) {
    return (
      <Message
        icon={FolderOpen}
        title="This folder holds only hidden items"
        actions={[['Show hidden files', () => pane.command('toggleHidden')]]}
      />
    );
  }
  if (snapshot.unfilteredTotal === 0)
    return <Message icon={FolderOpen} title="This folder is empty" actions={[goUp(pane)]} />;
  return (
    <Message
      icon={SearchX}
      title="No names match the filter"
      actions={[
        ['Clear the filter', () => setFilter(view, '')],
        ['Search subfolders', () => pane.command('search')],
      ]}
    />
  );
}
