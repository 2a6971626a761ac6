import { OrderDirError } from '../../../engine/errors.ts';
import type { ExportPreview, LastExport, Request } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { runJob } from '../../pane/changes/run-job.ts';
import { type Actions, queuedAction } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';
import { ExportDialog } from './ExportDialog.tsx';
import type { ExportForm } from './use-preview.ts';

const scopeOf = (view: View, { recursive, isSelection }: ExportForm): Request<'exportSources'> => ({
  ...view.revision,
  recursive,
  selection: isSelection ? view.state.selection : undefined,
});

function previewOf(view: View, form: ExportForm): Promise<ExportPreview> {
  const { isSelection: _, ...choice } = form;
  return call('previewExport', { ...choice, ...scopeOf(view, form), to: choice.to || undefined });
}

async function runExport(
  view: View,
  form: ExportForm,
  preview: ExportPreview,
  last: LastExport | undefined,
): Promise<void> {
  const { isSelection, ...choice } = form;
  const { as, to, error, isNumbered } = preview;
  if (error) throw new OrderDirError('invalid', error);
  const options = {
    ...choice,
    as,
    to,
    pattern: isNumbered ? choice.pattern : undefined,
    folder: view.path,
    sources: await call('exportSources', scopeOf(view, form)),
    isPartial: isSelection || view.state.filter !== '',
    stamps: last?.to === to ? last.stamps : undefined,
  };
  await runJob(view, { kind: 'export', options });
}

async function openExportDialog(view: View, pane: Pane, as?: ExportForm['as']): Promise<void> {
  const last = await call('lastExport', { path: view.path });
  const defaults = last && (as ?? last.as) === last.as ? last : { as, recursive: true };
  const initialForm = { ...defaults, isSelection: countRows(view.state.selection) > 1 };
  void openDialog<ExportForm>((close) => <ExportDialog view={view} initialForm={initialForm} close={close} />).then(
    // Ask for a new preview, because the user may have pressed Export before the dialog's own preview was updated.
    (choice) => choice && pane.runExplicit(async () => runExport(view, choice, await previewOf(view, choice), last)),
  );
}

/**
 * Repeats the folder's last export without asking. Opens the Export dialog instead if the result could be a surprise:
 * the last export was partial, the view is filtered or still loading, or the order has warnings.
 */
async function exportAgain(view: View, pane: Pane): Promise<void> {
  const last = await call('lastExport', { path: view.path });
  const { filter, snapshot } = view.state;
  if (!last || last.isPartial || filter || snapshot?.progress) return openExportDialog(view, pane);
  const choice = { ...last, isSelection: false };
  const preview = await previewOf(view, choice);
  if (preview.orderWarnings?.length) await openExportDialog(view, pane);
  else await runExport(view, choice, preview, last);
}

export const EXPORT_ACTIONS = {
  export: queuedAction(openExportDialog),
  exportAgain: queuedAction(exportAgain),
  exportPlaylist: queuedAction((view, pane) => openExportDialog(view, pane, 'playlist')),
} satisfies Actions;
