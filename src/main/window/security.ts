import { app, session } from 'electron';
import { APP_ORIGIN, SCHEME } from '../../shared/previews.ts';

/** The URL of the development server that `npm run dev` starts. A packaged app ignores the variable. */
const developmentServer = process.defaultApp ? process.env.ELECTRON_RENDERER_URL : undefined;

export const PAGE_ADDRESS = developmentServer ?? `${APP_ORIGIN}/index.html`;

/** Stops pages from opening windows, navigating away and resolving host names. Must run before the app is ready. */
export function lockDown(): void {
  app.commandLine.appendSwitch('no-proxy-server');
  if (!developmentServer) app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      if (event.url !== contents.getURL()) event.preventDefault();
    });
  });
}

/** Denies all permissions, downloads and network requests. Must run after the app is ready. */
export function lockDownSession(): void {
  const { defaultSession } = session;
  // On Linux the spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    const { protocol, host } = new URL(url);
    const isDevelopment = developmentServer !== undefined && host === new URL(developmentServer).host;
    answer({ cancel: !isDevelopment && ![`${SCHEME}:`, 'blob:', 'data:', 'devtools:'].includes(protocol) });
  });
}
