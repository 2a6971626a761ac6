import { openDialog } from '../../app/dialogs.tsx';
import { type JobOrder, runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, inTurn } from '../../pane/input/actions.ts';
import { NumberingDialog } from './NumberingDialog.tsx';

const numbering = (strips: boolean): Action =>
  inTurn((view, pane) => {
    if (view.state.snapshot?.search) throw new Error('Search results cannot be numbered. Clear the search first.');
    void openDialog<JobOrder>((close) => <NumberingDialog view={view} strips={strips} close={close} />).then(
      (order) =>
        order &&
        pane.runExplicit(() => runJob(view, order, { selects: view.state.selection.length > 0 ? 'arrived' : 'same' })),
    );
  });

export const NUMBERING_ACTIONS = { numberFiles: numbering(false), stripNumbers: numbering(true) } satisfies Actions;
