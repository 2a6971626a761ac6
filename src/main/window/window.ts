import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import icon from '../../../resources/icon.png?asset';
import { currentLanguage, LANGUAGE_PARAMETER } from '../../messages/translate.ts';
import type { SettingsStore } from '../settings/settings.ts';
import { PAGE_ADDRESS } from './security.ts';

const SCREEN_EDGE_MARGIN = 50;

/** Whether the title bar of a window with these bounds is on one of the monitors that are connected now. */
function isTitleBarOnScreen({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x < area.x + area.width - SCREEN_EDGE_MARGIN &&
        x + width > area.x + SCREEN_EDGE_MARGIN &&
        y < area.y + area.height - SCREEN_EDGE_MARGIN &&
        y >= area.y - SCREEN_EDGE_MARGIN,
    );
}

export function createWindow(settings: SettingsStore): BrowserWindow {
  const saved = settings.current.window;
  const window = new BrowserWindow({
    width: saved?.width ?? 1100,
    height: saved?.height ?? 720,
    ...(saved && isTitleBarOnScreen(saved) ? { x: saved.x, y: saved.y } : {}),
    icon,
    minWidth: 640,
    minHeight: 400,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1d1f23' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      spellcheck: false,
    },
  });
  if (saved?.maximized) window.maximize();
  const saveBounds = (): void =>
    settings.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
  window.on('resize', saveBounds).on('move', saveBounds).on('close', saveBounds);

  const { webContents } = window;
  // Reload the page if its process crashes.
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') setImmediate(() => webContents.reload());
  });
  const language = currentLanguage();
  void window.loadURL(language === 'en' ? PAGE_ADDRESS : `${PAGE_ADDRESS}?${LANGUAGE_PARAMETER}=${language}`);
  return window;
}
