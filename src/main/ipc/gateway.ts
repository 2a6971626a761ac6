import { type BrowserWindow, ipcMain } from 'electron';
import { OrderDirError } from '../../engine/errors.ts';
import { parseWith } from '../../engine/spec-schema.ts';
import { METHODS, type Method, type Reply, type Request } from '../../shared/contract.ts';
import { captureOutcome } from '../../shared/outcome.ts';
import { REQUESTS } from '../../shared/requests.ts';

/** One function for each IPC method in shared/contract.ts. The handler of a method without a reply returns nothing. */
export type Handlers = {
  [M in Method]: [Reply<M>] extends [undefined]
    ? (request: Request<M>) => void | Promise<void>
    : (request: Request<M>) => Reply<M> | Promise<Reply<M>>;
};

/** Registers all IPC calls from the renderer. The sender and the arguments are validated before a handler runs. */
export function setUpGateway(window: BrowserWindow, handlers: Handlers): void {
  for (const method of METHODS) {
    ipcMain.handle(method, (event, request: unknown) =>
      captureOutcome<unknown>(() => {
        if (event.senderFrame !== window.webContents.mainFrame)
          throw new OrderDirError('denied', 'The call did not come from the window.');
        return handlers[method](parseWith<unknown>(REQUESTS[method], request, method) as never);
      }, `Handling the request “${method}”`),
    );
  }
}
