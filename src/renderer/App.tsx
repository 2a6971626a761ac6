import { lazy, type ReactNode, Suspense } from 'react';
import { ListMenu } from './commands/ListMenu.tsx';
import { ConflictDialog } from './files/ConflictDialog.tsx';
import { NumberingDialog } from './files/NumberingDialog.tsx';
import { ProgramDialog } from './files/ProgramDialog.tsx';
import { FileList } from './list/FileList.tsx';
import { Sidebar } from './sidebar/Sidebar.tsx';
import { useStore } from './state/store.ts';
import { Banners } from './status/Banners.tsx';
import { FolderMessage } from './status/FolderMessage.tsx';
import { StatusBar } from './status/StatusBar.tsx';
import { NavigationBar } from './toolbar/NavigationBar.tsx';
import { SortBar } from './toolbar/SortBar.tsx';

const SortPanel = lazy(() => import('./sort-panel/SortPanel.tsx').then((module) => ({ default: module.SortPanel })));

export function App(): ReactNode {
  const numbering = useStore((state) => state.numbering);
  const isPanelOpen = useStore((state) => state.isPanelOpen);
  return (
    <>
      <Sidebar />
      <main>
        <h1 className="unseen">OrderDir</h1>
        <NavigationBar />
        <SortBar />
        <Banners />
        <div className="workspace">
          <ListMenu>
            <FileList />
            <FolderMessage />
          </ListMenu>
          <Suspense>{isPanelOpen && <SortPanel />}</Suspense>
        </div>
        <StatusBar />
      </main>
      <ConflictDialog />
      <ProgramDialog />
      {numbering && <NumberingDialog {...numbering} />}
    </>
  );
}
