import { lazy, type ReactNode, Suspense } from 'react';
import { ListMenu } from './commands/ListMenu.tsx';
import { Palette } from './commands/Palette.tsx';
import { ConflictDialog } from './files/ConflictDialog.tsx';
import { NumberingDialog } from './files/NumberingDialog.tsx';
import { ProgramDialog } from './files/ProgramDialog.tsx';
import { PropertiesDialog } from './files/PropertiesDialog.tsx';
import { FileList } from './list/FileList.tsx';
import { Sidebar } from './sidebar/Sidebar.tsx';
import { useStore } from './state/store.ts';
import { Banners } from './status/Banners.tsx';
import { FolderMessage } from './status/FolderMessage.tsx';
import { StatusBar } from './status/StatusBar.tsx';
import { TabStrip } from './tabs/TabStrip.tsx';
import { NavigationBar } from './toolbar/NavigationBar.tsx';
import { SortBar } from './toolbar/SortBar.tsx';

const SortPanel = lazy(() => import('./sort-panel/SortPanel.tsx').then((module) => ({ default: module.SortPanel })));

const PreviewPane = lazy(() => import('./preview/PreviewPane.tsx').then((module) => ({ default: module.PreviewPane })));

export function App(): ReactNode {
  const numbering = useStore((state) => state.numbering);
  const panel = useStore((state) => state.panel);
  const propertiesOf = useStore((state) => state.propertiesOf);
  const isPaletteOpen = useStore((state) => state.isPaletteOpen);
  return (
    <>
      <Sidebar />
      <main>
        <h1 className="unseen">OrderDir</h1>
        <TabStrip />
        <NavigationBar />
        <SortBar />
        <Banners />
        <div className="workspace">
          <ListMenu>
            <FileList />
            <FolderMessage />
          </ListMenu>
          <Suspense>
            {panel === 'sort' && <SortPanel />}
            {panel === 'preview' && <PreviewPane />}
          </Suspense>
        </div>
        <StatusBar />
      </main>
      <ConflictDialog />
      <ProgramDialog />
      {numbering && <NumberingDialog {...numbering} />}
      {propertiesOf && <PropertiesDialog paths={propertiesOf} />}
      {isPaletteOpen && <Palette />}
    </>
  );
}
