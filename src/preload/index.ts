import { contextBridge, ipcRenderer } from 'electron';
import { type AppEvent, EVENT_CHANNEL, METHODS } from '../shared/contract.ts';

contextBridge.exposeInMainWorld('orderdir', {
  ...Object.fromEntries(METHODS.map((method) => [method, (request: unknown) => ipcRenderer.invoke(method, request)])),
  onEvent(listener: (event: AppEvent) => void): void {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event));
  },
});
