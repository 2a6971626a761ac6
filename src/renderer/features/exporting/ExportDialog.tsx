import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { type Message, message, sentences } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { ExportPreview } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { ScrollingList } from '../../ui/ScrollingList.tsx';
import { type ExportForm, usePreview } from './use-preview.ts';

const TARGET_NOTES = { earlier: 'exportDialog.replacesEarlier', other: 'exportDialog.targetInUse' } as const;

function summaryOf({ fileCount, to, existingTarget }: ExportPreview): Message {
  const summary = message('exportDialog.summary', { count: fileCount, name: nameOf(to) });
  return sentences(summary, existingTarget && message(TARGET_NOTES[existingTarget]));
}

/** The warning about folders whose pages.yaml cannot be read. Undefined if there are none. */
function lostOrderWarningOf({ orderWarnings = [] }: ExportPreview): Message | undefined {
  const [problem, ...others] = orderWarnings;
  if (!problem) return undefined;
  return sentences(
    message('exportDialog.sortedByName', { problem }),
    others.length > 0 ? message('exportDialog.moreSortedByName', { count: others.length }) : undefined,
  );
}

function PreviewLists({ preview: { lines, lineCount, leftOut, leftOutCount } }: { preview: ExportPreview }): ReactNode {
  return (
    <>
      <ScrollingList label={t('exportDialog.preview')} items={lines} total={lineCount}>
        {({ depth, name, originalName, isFolder }) => (
          <span className="exported" style={{ paddingLeft: depth * 16 }}>
            <b className="one-line">{printable(name) + (isFolder ? '/' : '')}</b>
            {originalName && <small className="one-line">{printable(originalName)}</small>}
          </span>
        )}
      </ScrollingList>
      {leftOutCount > 0 && <h3>{t('exportDialog.leftOutCount', { count: leftOutCount })}</h3>}
      <ScrollingList label={t('exportDialog.leftOut')} items={leftOut} total={leftOutCount}>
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
  initialForm: ExportForm;
  close(form?: ExportForm): void;
}

export function ExportDialog({ view, initialForm, close }: Props): ReactNode {
  const [form, setForm] = useState(initialForm);
  const { preview, error: previewError, form: previewedForm } = usePreview(view, form);
  const isOrderFinal = useFinalRevision(view) !== undefined;
  const { selection, filter } = view.state;
  const as = form.as ?? preview?.as;
  const error = previewError ?? preview?.error;
  const lostOrderWarning = preview && lostOrderWarningOf(preview);
  const summary = preview && isOrderFinal ? summaryOf(preview) : message('exportDialog.waiting');
  const hasCurrentError = error !== undefined && previewedForm === form;

  const change = (fields: Partial<ExportForm>): void => setForm({ ...form, ...fields });

  /** Each format has its own default file name. If the user has already chosen where to export, keep that folder. */
  function chooseFormat(name: ExportForm['as']): void {
    const hasChosenTarget = form.to && form.to !== initialForm.to;
    if (hasChosenTarget && preview) change({ as: name, to: undefined, defaultFolder: parentOf(preview.to) });
    else change({ as: name, to: name === initialForm.as && !form.defaultFolder ? initialForm.to : undefined });
  }

  async function chooseTarget(): Promise<void> {
    if (!preview) return;
    const to = await call('chooseTarget', { path: preview.to, isFolder: preview.isFolder });
    if (to) change({ as, to });
  }

  return (
    <Dialog
      title={t('exportDialog.title')}
      isWide
      choices={{ export: t('exportDialog.export') }}
      disabled={!isOrderFinal || !as || hasCurrentError ? ['export'] : []}
      onAnswer={(answer) => close(answer ? { ...form, as } : undefined)}
    >
      <div className="export">
        <div className="stack">
          <fieldset aria-label={t('exportDialog.format')} className="formats">
            {preview?.formats.map(({ name, label }) => (
              <label key={name} className="checkbox">
                <input type="radio" name="format" checked={name === as} onChange={() => chooseFormat(name)} />
                {translate(label)}
              </label>
            ))}
          </fieldset>
          {selection.length > 0 && (
            <select
              aria-label={t('exportDialog.items')}
              value={form.isSelection ? 'selection' : 'all'}
              onChange={({ target }) => change({ isSelection: target.value === 'selection' })}
            >
              <option value="all">{t(filter ? 'exportDialog.matchingItems' : 'exportDialog.allItems')}</option>
              <option value="selection">{t('exportDialog.selectedItems', { count: countRows(selection) })}</option>
            </select>
          )}
          {(preview?.hasSubfolders ?? previewError) && (
            <Checkbox
              label={t('exportDialog.includeSubfolders')}
              checked={form.recursive ?? false}
              onChange={(recursive) => change({ recursive })}
            />
          )}
          {preview?.canFlatten && (
            <Checkbox
              label={t('exportDialog.flat')}
              checked={form.flat ?? false}
              onChange={(flat) => change({ flat })}
            />
          )}
        </div>
        <div className="stack result">{preview && !previewError && <PreviewLists preview={preview} />}</div>
      </div>
      {preview?.isNumbered && (
        <label className="field">
          {t('exportDialog.pattern')}
          <input
            value={form.pattern ?? '{n}_{name}'}
            title={t('exportDialog.patternHelp', { number: '{n}', name: '{name}' })}
            onChange={({ target }) => change({ pattern: target.value })}
          />
        </label>
      )}
      <div className="field">
        <label htmlFor="export-target">{t('exportDialog.saveAs')}</label>
        <div className="line">
          <input
            data-first
            id="export-target"
            value={form.to ?? preview?.to ?? ''}
            onChange={({ target }) => change({ as, to: target.value })}
          />
          <button type="button" className="chip" onClick={() => chooseTarget().catch(showError)}>
            {t('exportDialog.choose')}
          </button>
        </div>
      </div>
      {lostOrderWarning && (
        <p role="alert" className="error">
          {printable(translate(lostOrderWarning))}
        </p>
      )}
      <p aria-live="polite" className={error ? 'error' : 'summary'}>
        {printable(translate(error ?? summary))}
      </p>
    </Dialog>
  );
}
