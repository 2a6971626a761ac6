import { outermost } from '../../../shared/paths.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { type Actions, inTurn, togglePanel } from '../../pane/input/actions.ts';
import { PropertiesDialog } from './PropertiesDialog.tsx';

export const DETAIL_ACTIONS = {
  preview: togglePanel('preview'),
  properties: inTurn(async (view) => {
    const selected = await call('paths', view.selected());
    // What lies in a selected folder is counted with that folder.
    const paths = outermost(selected.map((path) => ({ path }))).map(({ path }) => path);
    void openDialog((close) => <PropertiesDialog paths={paths.length > 0 ? paths : [view.path]} close={close} />);
  }),
} satisfies Actions;
