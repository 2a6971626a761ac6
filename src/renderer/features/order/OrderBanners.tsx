import { CircleHelp, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { useJobs } from '../../app/jobs.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { showEarlierOrdersOfView } from './actions.tsx';

function InfoBanner({ text, action, run }: { text: string; action?: string; run?(): unknown }): ReactNode {
  return (
    <Banner>
      <p>{printable(text)}</p>
      {run && (
        <button type="button" className="chip" onClick={run}>
          {action}
        </button>
      )}
    </Banner>
  );
}

/** A long list of warnings is cut off. Its last message then says how many more warnings there are. */
function countWarnings(warnings: Snapshot['orderWarnings']): number {
  const last = warnings.at(-1);
  const isCutOff = typeof last === 'object' && last.code === 'pages.warning.more';
  return isCutOff ? warnings.length - 1 + Number(last.values?.count) : warnings.length;
}

/** The banners about the folder's pages.yaml, and the banner that explains a row's position. */
export function OrderBanners(): ReactNode {
  const pane = usePane();
  const view = useView();
  const explanation = useViewState((state) => state.explanation);
  const {
    orderError,
    orderWarnings: warnings = [],
    externalRenames,
    conflictCopies = [],
    wasSaveInterrupted,
  } = useViewState((state) => state.snapshot) ?? {};
  const hasAlert = useApp((state) => state.alert !== undefined);
  // While a job changes the folder, pages.yaml does not match the folder yet. Hide the warnings that this causes.
  const isJobRunning = useJobs(({ jobs }) => jobs.some((job) => job.progress && job.folders.includes(view.path)));
  const [newName = '', oldName = ''] = externalRenames?.first ?? [];
  return (
    <>
      {orderError && !hasAlert && (
        <Banner role="alert" icon={TriangleAlert}>
          <p>{printable(t('twoSentences', { first: orderError, second: t('orderBanner.fileNotUsed') }))}</p>
          <button type="button" className="chip" onClick={() => showEarlierOrdersOfView(pane)}>
            {t('orderBanner.earlierOrders')}
          </button>
        </Banner>
      )}
      {wasSaveInterrupted && <InfoBanner text={t('orderBanner.saveInterrupted')} />}
      {conflictCopies.length > 0 && (
        <InfoBanner
          text={t('orderBanner.conflictCopy', { name: conflictCopies[0] })}
          action={t('orderBanner.compare')}
          run={() => showEarlierOrdersOfView(pane)}
        />
      )}
      {externalRenames?.first && !isJobRunning && (
        <InfoBanner
          text={t('orderBanner.renamed', { count: externalRenames.count, oldName, newName })}
          action={t('orderBanner.updateFile')}
          run={() => pane.runCommand('adoptRenames')}
        />
      )}
      {warnings.length > 0 && !isJobRunning && (
        <Banner>
          <details>
            <summary>{t('orderBanner.warnings', { count: countWarnings(warnings) })}</summary>
            {warnings.map((warning) => (
              <p key={translate(warning)}>{printable(translate(warning))}</p>
            ))}
            <button type="button" className="link" onClick={() => pane.runCommand('cleanUp')}>
              {t('command.cleanUp')}
            </button>
          </details>
        </Banner>
      )}
      <div aria-live="polite">
        {explanation && (
          <Banner role="note" icon={CircleHelp}>
            <p>{printable(explanation)}</p>
            <IconButton
              icon={X}
              label={t('orderBanner.closeExplanation')}
              onClick={() => view.set({ explanation: undefined })}
            />
          </Banner>
        )}
      </div>
    </>
  );
}
