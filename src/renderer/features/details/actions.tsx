import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { type Actions, inTurn, togglePanel } from '../../pane/actions.ts';
import { PropertiesDialog } from './PropertiesDialog.tsx';

export const DETAIL_ACTIONS = {
  preview: togglePanel('preview'),
  properties: inTurn(async (view) => {
    const paths = await call('paths', view.selected());
    void openDialog((close) => <PropertiesDialog paths={paths.length > 0 ? paths : [view.path]} close={close} />);
  }),
} satisfies Actions;
