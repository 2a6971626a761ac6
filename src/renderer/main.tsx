import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { call, onEvent } from './api.ts';
import { listenForKeys } from './commands/keys.ts';
import { runCommand } from './commands/run.ts';
import { startAt } from './state/navigation.ts';
import { refreshSoon } from './state/refresh.ts';
import { set } from './state/store.ts';
import './styles/base.css';
import './styles/frame.css';
import './styles/list.css';
import './styles/sort-panel.css';

const { path, places, preferences } = await call('start', undefined);
set({ places, preferences });
startAt(path);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);

listenForKeys();
onEvent((event) => (event.type === 'command' ? runCommand(event.id) : refreshSoon()));
window.addEventListener('focus', () => refreshSoon('unlessWatched'));
