import { app, session } from 'electron';
import { APP_ORIGIN, SCHEME } from '../../shared/previews.ts';

/** Set by `npm run dev` only, and never obeyed in a package. */
const developmentServer = process.defaultApp ? process.env.ELECTRON_RENDERER_URL : undefined;

export const PAGE_ADDRESS = developmentServer ?? `${APP_ORIGIN}/index.html`;

/** Must run before the app is ready. No page opens another, goes elsewhere or reaches the network. */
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
