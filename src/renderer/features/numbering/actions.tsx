import { OrderDirError } from '../../../engine/errors.ts';
import { message } from '../../../messages/message.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { type JobInput, runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, queuedAction } from '../../pane/input/actions.ts';
import { NumberingDialog } from './NumberingDialog.tsx';

const openNumberingDialog = (mode: 'add' | 'remove'): Action =>
  queuedAction((view, pane) => {
    if (view.state.snapshot?.search) throw new OrderDirError('invalid', message('numbering.notInSearch'));
    // Do not wait for the dialog here.
    // The pane must keep refreshing, so that the preview follows changes in the folder.
    void openDialog<JobInput>((close) => (
      <NumberingDialog view={view} removesNumbers={mode === 'remove'} close={close} />
    )).then((input) => {
      if (!input) return;
      pane.runExplicit(() => runJob(view, input, { selects: view.state.selection.length > 0 ? 'arrived' : 'same' }));
    });
  });

export const NUMBERING_ACTIONS = {
  numberFiles: openNumberingDialog('add'),
  stripNumbers: openNumberingDialog('remove'),
} satisfies Actions;
