import { lazy, type ReactNode, Suspense, useEffect, useLayoutEffect } from 'react';
import { t } from '../../messages/translate.ts';
import { DialogHost } from '../app/dialogs.tsx';
import { folderTitleOf, useApp } from '../app/store.ts';
import { ActivityPanel } from '../features/activity/ActivityPanel.tsx';
import { ActivitySummary } from '../features/activity/ActivitySummary.tsx';
import { Alert } from '../features/activity/Alert.tsx';
import { JobQuestion } from '../features/activity/JobQuestion.tsx';
import { ExportNotice } from '../features/exporting/ExportNotice.tsx';
import { PlayerBar } from '../features/player/PlayerBar.tsx';
import { Sidebar } from '../features/sidebar/Sidebar.tsx';
import { FullScreenHost } from '../features/slideshow/actions.tsx';
import { StatusBar } from '../features/status/StatusBar.tsx';
import { TabStrip } from '../features/tabs/TabStrip.tsx';
import { useTabs } from '../features/tabs/tabs.ts';
import { NavigationBar } from '../features/toolbar/NavigationBar.tsx';
import { SortBar } from '../features/toolbar/SortBar.tsx';
import { PaneContext, usePane, useView } from '../pane/context.ts';
import { DragOverlay } from '../pane/drag/DragOverlay.tsx';
import { RubberBand } from '../pane/drag/RubberBand.tsx';
import { Palette } from './Palette.tsx';
import { Panes } from './Panes.tsx';

const SortPanel = lazy(async () => ({ default: (await import('../features/sort-panel/SortPanel.tsx')).SortPanel }));
const PreviewPane = lazy(async () => ({ default: (await import('../features/details/PreviewPane.tsx')).PreviewPane }));

function Frame(): ReactNode {
  const pane = usePane();
  const { path } = useView();
  const panel = useApp((state) => state.panel);
  const isPaletteOpen = useApp((state) => state.isPaletteOpen);
  useEffect(() => {
    document.title = t('window.title', { folder: folderTitleOf(path) });
  }, [path]);
  useLayoutEffect(() => {
    const listener = new AbortController();
    pane.focusList();
    // When a dialog closes, focus the list instead of the button that opened the dialog.
    const onClose = ({ target }: Event): void => {
      if (target instanceof Element && target.matches('.dialog')) pane.focusList();
    };
    window.addEventListener('close', onClose, { capture: true, signal: listener.signal });
    return () => listener.abort();
  }, [pane]);
  return (
    <>
      <Sidebar />
      <main>
        <h1 className="visually-hidden">OrderDir</h1>
        <TabStrip />
        <NavigationBar />
        <SortBar />
        <Alert />
        <ExportNotice />
        <div className="workspace">
          <Panes />
          <Suspense>
            {panel === 'sort' && <SortPanel />}
            {panel === 'preview' && <PreviewPane />}
            {panel === 'activity' && <ActivityPanel />}
          </Suspense>
        </div>
        <PlayerBar />
        <StatusBar>
          <ActivitySummary />
        </StatusBar>
      </main>
      <DragOverlay />
      <RubberBand />
      <FullScreenHost />
      <DialogHost />
      <JobQuestion />
      {isPaletteOpen && <Palette />}
    </>
  );
}

export function App(): ReactNode {
  return (
    <PaneContext value={useTabs(({ tabs, active }) => tabs[active].focused)}>
      <Frame />
    </PaneContext>
  );
}
