import { translate } from '../../../messages/translate.ts';
import type { ExportPreview, LastExport, Request } from '../../../shared/contract.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { runJob } from '../../pane/changes/run-job.ts';
import { type Actions, inTurn } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';
import { ExportDialog } from './ExportDialog.tsx';
import type { Choice } from './use-preview.ts';

const scopeOf = (view: View, { recursive, isSelection }: Choice): Request<'exportSources'> => ({
  ...view.revision,
  recursive,
  selection: isSelection ? view.state.selection : undefined,
});

function previewOf(view: View, chosen: Choice): Promise<ExportPreview> {
  const { isSelection: _, ...choice } = chosen;
  return call('previewExport', { ...choice, ...scopeOf(view, chosen), to: choice.to || undefined });
}

async function runExport(
  view: View,
  chosen: Choice,
  preview: ExportPreview,
  last: LastExport | undefined,
): Promise<void> {
  const { isSelection, ...choice } = chosen;
  const { as, to, fault, isNumbered } = preview;
  if (fault) throw new Error(translate(fault));
  const options = {
    ...choice,
    as,
    to,
    pattern: isNumbered ? choice.pattern : undefined,
    folder: view.path,
    sources: await call('exportSources', scopeOf(view, chosen)),
    isPartial: isSelection || view.state.filter !== '',
    stamps: last?.to === to ? last.stamps : undefined,
  };
  await runJob(view, { kind: 'export', options });
}

async function askHowToExport(view: View, pane: Pane, as?: Choice['as']): Promise<void> {
  const last = await call('lastExport', { path: view.path });
  const usual = last && (as ?? last.as) === last.as ? last : { as, recursive: true };
  const start = { ...usual, isSelection: countOf(view.state.selection) > 1 };
  void openDialog<Choice>((close) => <ExportDialog view={view} start={start} close={close} />).then(
    // The button can be pressed before the dialog's preview has caught up.
    (choice) => choice && pane.runExplicit(async () => runExport(view, choice, await previewOf(view, choice), last)),
  );
}

/** Where the items might be others than the last time, or out of order, the dialog shows which they are. */
async function exportAgain(view: View, pane: Pane): Promise<void> {
  const last = await call('lastExport', { path: view.path });
  const { filter, snapshot } = view.state;
  if (!last || last.isPartial || filter || snapshot?.progress) return askHowToExport(view, pane);
  const choice = { ...last, isSelection: false };
  const preview = await previewOf(view, choice);
  await (preview.lostOrders?.length ? askHowToExport(view, pane) : runExport(view, choice, preview, last));
}

export const EXPORT_ACTIONS = {
  export: inTurn(askHowToExport),
  exportAgain: inTurn(exportAgain),
  exportPlaylist: inTurn((view, pane) => askHowToExport(view, pane, 'playlist')),
} satisfies Actions;
