import type { ReactNode } from 'react';
import { TrashBar } from '../features/files/TrashBar.tsx';
import { OrderBanners } from '../features/order/OrderBanners.tsx';
import { FolderMessage } from '../features/status/FolderMessage.tsx';
import { PaneTitle } from '../features/tabs/PaneTitle.tsx';
import { focusPane } from '../features/tabs/split.ts';
import { useTabs } from '../features/tabs/tabs.ts';
import { PaneContext } from '../pane/context.ts';
import { FileList } from '../pane/list/FileList.tsx';
import { ListMenu } from './ListMenu.tsx';

/** The one or two panes of the active tab. */
export function Panes(): ReactNode {
  const { panes, focused } = useTabs(({ tabs, active }) => tabs[active]);
  return panes.map((pane) => (
    <PaneContext key={pane.id} value={pane}>
      <div
        className="pane"
        data-unfocused={pane !== focused || undefined}
        onFocusCapture={() => focusPane(pane)}
        onMouseDownCapture={() => focusPane(pane)}
      >
        {panes.length > 1 && <PaneTitle />}
        <OrderBanners />
        <TrashBar />
        <ListMenu>
          <FileList />
          <FolderMessage />
        </ListMenu>
      </div>
    </PaneContext>
  ));
}
