import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { ExportPreview } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { ScrollingList } from '../../ui/ScrollingList.tsx';
import { type Choice, usePreview } from './use-preview.ts';

const EXISTING = {
  earlier: ' It replaces this folder’s last export, which goes to the trash.',
  other: ' That name is in use. You will be asked before anything is replaced that may be the only copy.',
};

function Result({ preview: { lines, lineCount, leftOut, leftOutCount } }: { preview: ExportPreview }): ReactNode {
  return (
    <>
      <ScrollingList label="Preview" items={lines} total={lineCount}>
        {({ depth, name, former, isFolder }) => (
          <span className="exported" style={{ paddingLeft: depth * 16 }}>
            <b className="one-line">{printable(name) + (isFolder ? '/' : '')}</b>
            {former && <small className="one-line">{printable(former)}</small>}
          </span>
        )}
      </ScrollingList>
      {leftOutCount > 0 && <h3>{counted(leftOutCount, 'item')} left out</h3>}
      <ScrollingList label="Left out" items={leftOut} total={leftOutCount}>
        {({ path, reason }) => (
          <span className="exported">
            <b className="one-line">{printable(path)}</b>
            <small className="one-line">{translate(reason)}</small>
          </span>
        )}
      </ScrollingList>
    </>
  );
}

interface Props {
  view: View;
  start: Choice;
  close(choice?: Choice): void;
}

export function ExportDialog({ view, start, close }: Props): ReactNode {
  const [choice, setChoice] = useState(start);
  const { preview, failure, choice: previewed } = usePreview(view, choice);
  const isFinal = useFinalRevision(view) !== undefined;
  const change = (part: Partial<Choice>): void => setChoice({ ...choice, ...part });
  const { selection, filter } = view.state;
  const as = choice.as ?? preview?.as;
  const fault = failure ?? preview?.fault;
  const [lostOrder, ...alsoLost] = preview?.lostOrders ?? [];
  const isCurrent = previewed === choice;
  const chooseFormat = (name: Choice['as']): void => {
    const isOwn = choice.to && choice.to !== start.to && preview;
    if (isOwn) change({ as: name, to: undefined, within: parentOf(preview.to) });
    else change({ as: name, to: name === start.as && !choice.within ? start.to : undefined });
  };
  const browse = (): unknown =>
    preview &&
    call('chooseTarget', { path: preview.to, isFolder: preview.isFolder }).then(
      (to) => to && change({ as, to }),
      report,
    );
  const summary =
    preview && isFinal
      ? `Exports ${counted(preview.count, 'file')} to “${nameOf(preview.to)}”.${preview.existing ? EXISTING[preview.existing] : ''}`
      : 'Waiting for the final order…';
  return (
    <Dialog
      title="Export in this order"
      isWide
      choices={{ export: 'Export' }}
      disabled={!isFinal || !as || (isCurrent && fault) ? ['export'] : []}
      onAnswer={(answer) => close(answer ? { ...choice, as } : undefined)}
    >
      <div className="export">
        <div className="stack">
          <fieldset aria-label="Format" className="formats">
            {preview?.formats.map(({ name, label }) => (
              <label key={name} className="checkbox">
                <input type="radio" name="format" checked={name === as} onChange={() => chooseFormat(name)} />
                {translate(label)}
              </label>
            ))}
          </fieldset>
          {selection.length > 0 && (
            <select
              aria-label="Items"
              value={choice.isSelection ? 'selection' : 'all'}
              onChange={({ target }) => change({ isSelection: target.value === 'selection' })}
            >
              <option value="all">{filter ? 'All that match' : 'Everything'}</option>
              <option value="selection">{counted(countOf(selection), 'selected item')}</option>
            </select>
          )}
          {(preview?.hasSubfolders ?? failure) && (
            <Checkbox
              label="Include subfolders"
              checked={choice.recursive ?? false}
              onChange={(recursive) => change({ recursive })}
            />
          )}
          {preview?.canFlatten && (
            <Checkbox label="As one sequence" checked={choice.flat ?? false} onChange={(flat) => change({ flat })} />
          )}
        </div>
        <div className="stack result">{preview && !failure && <Result preview={preview} />}</div>
      </div>
      {preview?.isNumbered && (
        <label className="field">
          Pattern
          <input
            value={choice.pattern ?? '{n}_{name}'}
            title="{n} is the number and {name} the present name"
            onChange={({ target }) => change({ pattern: target.value })}
          />
        </label>
      )}
      <div className="field">
        <label htmlFor="export-target">Save as</label>
        <div className="line">
          <input
            data-first
            id="export-target"
            value={choice.to ?? preview?.to ?? ''}
            onChange={({ target }) => change({ as, to: target.value })}
          />
          <button type="button" className="chip" onClick={browse}>
            Choose…
          </button>
        </div>
      </div>
      {lostOrder && (
        <p role="alert" className="fault">
          {printable(translate(lostOrder))}. Its items would come by name
          {alsoLost.length > 0 && `, as would those of ${counted(alsoLost.length, 'more folder')}`}.
        </p>
      )}
      <p aria-live="polite" className={fault ? 'fault' : 'summary'}>
        {printable(translate(fault ?? summary))}
      </p>
    </Dialog>
  );
}
