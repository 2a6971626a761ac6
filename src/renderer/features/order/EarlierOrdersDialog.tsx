import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { EarlierOrder, Reply } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import type { JobOrder } from '../../pane/changes/run-job.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatMoment } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

const SOURCES = { saved: 'saved here', found: 'from outside', conflict: 'conflict copy' };

type Preview = { id: string } & ({ order: Reply<'previewOrder'> } | { failure: string });

function usePreview(path: string, chosen: EarlierOrder | undefined): Preview | undefined {
  const [preview, setPreview] = useState<Preview>();
  useEffect(() => {
    if (!chosen) return;
    const { id, copy } = chosen;
    let isCurrent = true;
    void call('previewOrder', { path, id, isCopy: copy !== undefined })
      .then(
        (order) => ({ id, order }),
        (error) => ({ id, failure: messageOf(error) }),
      )
      .then((result) => isCurrent && setPreview(result));
    return () => {
      isCurrent = false;
    };
  }, [path, chosen]);
  return preview;
}

function OrderPreview({ order: { first, total, moved } }: { order: Reply<'previewOrder'> }): ReactNode {
  const rows = first.map((item, at) => ({ ...item, position: at + 1 }));
  return (
    <>
      <ScrollingList label="Preview" items={rows} total={total}>
        {({ name, position, positionNow }) => (
          <span className="ordered">
            <span>{position}</span>
            <b>{printable(name)}</b>
            {position !== positionNow && <small>now {positionNow}</small>}
          </span>
        )}
      </ScrollingList>
      <p>{moved === 0 ? 'The items are in this order now.' : `${counted(moved, 'item')} would change position.`}</p>
    </>
  );
}

interface Props {
  path: string;
  orders: EarlierOrder[];
  close(order?: JobOrder): void;
}

export function EarlierOrdersDialog({ path, orders, close }: Props): ReactNode {
  const [chosen, setChosen] = useState(orders.find(({ isCurrent }) => !isCurrent) ?? orders.at(0));
  const preview = usePreview(path, chosen);
  const title = `Earlier orders of “${printable(nameOf(path))}”`;
  const items = chosen?.copy && { refs: [chosen.copy] };
  const answer = (choice: string): void => {
    if (choice === 'restore')
      close({ kind: 'restoreOrder', items, spot: { folder: path }, options: { version: chosen?.id } });
    else close(choice === 'discard' ? { kind: 'trash', items } : undefined);
  };
  if (!chosen)
    return (
      <Dialog title={title} choices={{ '': 'Close' }} onAnswer={answer}>
        <p>There are none yet. From its first saved order on, a folder’s last 50 are kept here.</p>
      </Dialog>
    );
  return (
    <Dialog
      title={title}
      isWide
      choices={{ restore: 'Restore', ...(items && { discard: 'Move the copy to the trash' }) }}
      disabled={chosen.isCurrent || (preview && 'failure' in preview) ? ['restore'] : []}
      onAnswer={answer}
    >
      <div className="versions">
        <select
          className="choice-list"
          aria-label="Versions"
          size={10}
          value={chosen.id}
          onChange={({ target }) => setChosen(orders[target.selectedIndex])}
        >
          {orders.map(({ id, time, source, isCurrent }) => (
            <option key={id} value={id} title={source === 'conflict' ? printable(id) : undefined}>
              {formatMoment(time)} · {isCurrent ? 'current' : SOURCES[source]}
            </option>
          ))}
        </select>
        <div className="stack">
          {preview &&
            ('order' in preview ? (
              <OrderPreview order={preview.order} />
            ) : (
              <p role="alert">{printable(preview.failure)}</p>
            ))}
        </div>
      </div>
      {items && <p>Restoring it moves the copy to the trash. The present order stays in this list.</p>}
    </Dialog>
  );
}
