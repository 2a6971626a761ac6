import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { useJobs } from '../../app/jobs.ts';
import { clearAlert, setApp, useApp } from '../../app/store.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';

/** A banner that says why the last action failed. */
export function Alert(): ReactNode {
  const alert = useApp((state) => state.alert);
  const job = useJobs(({ jobs }) => jobs.find(({ id }) => id === alert?.job));
  const isPanelOpen = useApp((state) => state.panel === 'activity');
  if (!alert) return null;
  // Offer the Activity panel if it lists more failures, or has a useful Retry or Resume button.
  const hasDetails =
    job && (job.failureCount > 1 || (job.canRetry && (job.failures[0]?.path || job.state === 'interrupted')));
  return (
    <Banner role="alert" icon={TriangleAlert}>
      <p>{printable(alert.text)}</p>
      {hasDetails && !isPanelOpen && (
        <button type="button" className="chip" onClick={() => setApp({ panel: 'activity' })}>
          {t('alert.details')}
        </button>
      )}
      <IconButton icon={X} label={t('alert.dismiss')} onClick={clearAlert} />
    </Banner>
  );
}
