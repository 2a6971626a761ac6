import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import icon from '../../../resources/icon.png?asset';
import { currentLanguage, LANGUAGE_PARAMETER } from '../../messages/translate.ts';
import type { SettingsStore } from '../settings/settings.ts';
import { PAGE_ADDRESS } from './security.ts';

export function createWindow(settings: SettingsStore): BrowserWindow {
  const saved = settings.current.window;
  const isOnScreen =
    saved &&
    screen
      .getAllDisplays()
      .some(
        ({ workArea: area }) =>
          saved.x < area.x + area.width - 50 &&
          saved.x + saved.width > area.x + 50 &&
          saved.y < area.y + area.height - 50 &&
          saved.y >= area.y - 50,
      );
  const window = new BrowserWindow({
    width: saved?.width ?? 1100,
    height: saved?.height ?? 720,
    ...(isOnScreen ? { x: saved.x, y: saved.y } : {}),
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
  const remember = (): void =>
    settings.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
  window.on('resize', remember).on('move', remember).on('close', remember);

  const { webContents } = window;
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') setImmediate(() => webContents.reload());
  });
  const language = currentLanguage();
  void window.loadURL(language === 'en' ? PAGE_ADDRESS : `${PAGE_ADDRESS}?${LANGUAGE_PARAMETER}=${language}`);
  return window;
}
