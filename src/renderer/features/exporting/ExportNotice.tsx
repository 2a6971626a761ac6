import { CircleCheck, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { hasEnded } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { report } from '../../app/store.ts';
import { usePane } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';

/** Offers the result of an export, until another job ends. */
export function ExportNotice(): ReactNode {
  const pane = usePane();
  const job = useJobs(({ jobs }) => jobs.filter(hasEnded).at(-1));
  const [dismissed, setDismissed] = useState<string>();
  if (!job?.result || job.id === dismissed) return null;
  const { path, isFolder } = job.result;
  const closing = (then?: () => unknown) => (): void => {
    setDismissed(job.id);
    then?.();
    pane.focusList();
  };
  return (
    <Banner role="note" icon={CircleCheck}>
      <p>{printable(translate(job.outcome ?? ''))}.</p>
      <button
        type="button"
        className="chip"
        onClick={closing(() => (isFolder ? pane.navigate(path) : call('openFile', { path }).catch(report)))}
      >
        Open
      </button>
      <button type="button" className="chip" onClick={closing(() => pane.navigate(parentOf(path), path))}>
        Show in its folder
      </button>
      <IconButton icon={X} label="Close this notice" onClick={closing()} />
    </Banner>
  );
}
