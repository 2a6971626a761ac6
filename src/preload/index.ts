// Exposes `window.orderdir` to the sandboxed renderer. It is the renderer's only way to reach the main process.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type AppEvent, EVENT_CHANNEL, METHODS } from '../shared/contract.ts';

contextBridge.exposeInMainWorld('orderdir', {
  ...Object.fromEntries(METHODS.map((method) => [method, (request: unknown) => ipcRenderer.invoke(method, request)])),
  pathOf: (file: File): string => webUtils.getPathForFile(file),
  onEvent(listener: (event: AppEvent) => void): void {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event));
  },
});
