import { CircleCheck, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { hasEnded } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { showError } from '../../app/store.ts';
import { usePane } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';

/** A banner with buttons to open the result of an export. It disappears when another job ends. */
export function ExportNotice(): ReactNode {
  const pane = usePane();
  const job = useJobs(({ jobs }) => jobs.filter(hasEnded).at(-1));
  const [dismissedJobId, setDismissedJobId] = useState<string>();
  if (!job?.result || job.id === dismissedJobId) return null;
  const { path, isFolder } = job.result;
  const dismiss = (action?: () => unknown): void => {
    setDismissedJobId(job.id);
    action?.();
    pane.focusList();
  };
  const openResult = (): unknown => (isFolder ? pane.navigate(path) : call('openFile', { path }).catch(showError));
  return (
    <Banner role="note" icon={CircleCheck}>
      <p>{job.outcome && printable(translate(job.outcome))}</p>
      <button type="button" className="chip" onClick={() => dismiss(openResult)}>
        {t('exportNotice.open')}
      </button>
      <button type="button" className="chip" onClick={() => dismiss(() => pane.navigate(parentOf(path), path))}>
        {t('exportNotice.showInFolder')}
      </button>
      <IconButton icon={X} label={t('exportNotice.close')} onClick={() => dismiss()} />
    </Banner>
  );
}
