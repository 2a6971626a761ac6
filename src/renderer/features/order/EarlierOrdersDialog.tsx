import { type ReactNode, useEffect, useState } from 'react';
import { userMessageOf } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { Message } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import type { EarlierOrder, Reply } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import type { JobInput } from '../../pane/changes/run-job.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatTimeWithSeconds } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

/** Exactly one of the two fields is set. */
interface PreviewResult {
  order?: Reply<'previewOrder'>;
  error?: Message;
}

/** Loads the preview of the chosen order. The previous preview stays until the new one has arrived. */
function usePreview(path: string, chosen: EarlierOrder | undefined): PreviewResult | undefined {
  const [preview, setPreview] = useState<PreviewResult>();
  useEffect(() => {
    if (!chosen) return;
    let isCurrent = true;
    void call('previewOrder', { path, id: chosen.id, isCopy: chosen.conflictCopy !== undefined })
      .then(
        (order) => ({ order }),
        (error) => ({ error: userMessageOf(error) }),
      )
      .then((result) => isCurrent && setPreview(result));
    return () => {
      isCurrent = false;
    };
  }, [path, chosen]);
  return preview;
}

function OrderPreview({ order: { firstItems, total, movedCount } }: { order: Reply<'previewOrder'> }): ReactNode {
  const rows = firstItems.map((item, index) => ({ ...item, position: index + 1 }));
  return (
    <>
      <ScrollingList label={t('earlierOrders.preview')} items={rows} total={total}>
        {({ name, position, currentPosition }) => (
          <span className="ordered">
            <span>{position}</span>
            <b>{printable(name)}</b>
            {position !== currentPosition && (
              <small>{t('earlierOrders.currentPosition', { position: currentPosition })}</small>
            )}
          </span>
        )}
      </ScrollingList>
      <p>{movedCount === 0 ? t('earlierOrders.noChange') : t('earlierOrders.changes', { count: movedCount })}</p>
    </>
  );
}

interface Props {
  path: string;
  orders: EarlierOrder[];
  close(input?: JobInput): void;
}

/**
 * Lets the user restore an older order of a folder. It lists the backups that the app keeps of the folder's pages.yaml,
 * and the duplicates of that file that sync programs leave after a conflict.
 */
export function EarlierOrdersDialog({ path, orders, close }: Props): ReactNode {
  const [chosen, setChosen] = useState(orders.find(({ isCurrent }) => !isCurrent) ?? orders.at(0));
  const preview = usePreview(path, chosen);
  const title = t('earlierOrders.title', { folder: printable(nameOf(path)) });
  const conflictCopy = chosen?.conflictCopy && { type: 'refs' as const, refs: [chosen.conflictCopy] };
  const answer = (choice: string): void => {
    if (choice === 'restore')
      close({
        kind: 'restoreOrder',
        items: conflictCopy,
        insertPosition: { type: 'folder', folder: path },
        options: { version: chosen?.id },
      });
    else close(choice === 'discard' ? { kind: 'trash', items: conflictCopy } : undefined);
  };
  if (!chosen)
    return (
      <Dialog title={title} choices={{ '': t('button.close') }} onAnswer={answer}>
        <p>{t('earlierOrders.none')}</p>
      </Dialog>
    );
  return (
    <Dialog
      title={title}
      isWide
      choices={{ restore: t('earlierOrders.restore'), ...(conflictCopy && { discard: t('earlierOrders.trashCopy') }) }}
      disabled={chosen.isCurrent || preview?.error ? ['restore'] : []}
      onAnswer={answer}
    >
      <div className="versions">
        <select
          className="choice-list"
          aria-label={t('earlierOrders.versions')}
          size={10}
          value={chosen.id}
          onChange={({ target }) => setChosen(orders[target.selectedIndex])}
        >
          {orders.map(({ id, time, source, isCurrent }) => (
            <option key={id} value={id} title={source === 'conflict' ? printable(id) : undefined}>
              {t(`earlierOrders.version.${isCurrent ? 'current' : source}`, { time: formatTimeWithSeconds(time) })}
            </option>
          ))}
        </select>
        <div className="stack">
          {preview?.order && <OrderPreview order={preview.order} />}
          {preview?.error && <p role="alert">{printable(translate(preview.error))}</p>}
        </div>
      </div>
      {conflictCopy && <p>{t('earlierOrders.conflictCopyHelp')}</p>}
    </Dialog>
  );
}
