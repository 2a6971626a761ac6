import { withoutNestedItems } from '../../../shared/paths.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { type Actions, queuedAction, togglePanel } from '../../pane/input/actions.ts';
import { PropertiesDialog } from './PropertiesDialog.tsx';

export const DETAIL_ACTIONS = {
  preview: togglePanel('preview'),
  properties: queuedAction(async (view) => {
    const selected = await call('paths', view.selected());
    // Leave out items that are inside a selected folder, or their size would be counted twice.
    const paths = withoutNestedItems(selected.map((path) => ({ path }))).map(({ path }) => path);
    void openDialog((close) => <PropertiesDialog paths={paths.length > 0 ? paths : [view.path]} close={close} />);
  }),
} satisfies Actions;
