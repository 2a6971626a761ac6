import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { call, onEvent } from './api.ts';
import { listenForKeys } from './commands/keys.ts';
import { runCommand } from './commands/run.ts';
import { refreshSoon } from './state/refresh.ts';
import { isDialogOpen, set } from './state/store.ts';
import { openTab, restoreTabs } from './tabs/tabs.ts';
import './styles/base.css';
import './styles/sidebar.css';
import './styles/tabs.css';
import './styles/toolbar.css';
import './styles/status.css';
import './styles/list.css';
import './styles/thumbnails.css';
import './styles/panels.css';
import './styles/dialogs.css';
import './styles/adaptations.css';

const { tabs, places, preferences } = await call('start', undefined);
set({ places, preferences });
restoreTabs(tabs);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);

listenForKeys();
onEvent((event) => {
  if (event.type === 'command') runCommand(event.id);
  else if (event.type === 'open') openTab(event.path, isDialogOpen() ? 'behind' : 'front');
  else if (event.type === 'closing') set({ confirmation: 'OrderDir will close when this is done' });
  else refreshSoon();
});
window.addEventListener('focus', () => refreshSoon('unlessWatched'));
