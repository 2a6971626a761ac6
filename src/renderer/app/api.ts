import type { Bridge, Method, Outcome, Reply, Request } from '../../shared/contract.ts';
import { unwrap } from '../../shared/outcome.ts';

/** The functions that the preload script exposes. They are the renderer's only way to reach the main process. */
const bridge = (window as unknown as { orderdir: Bridge }).orderdir;

export const { onEvent, pathOf } = bridge;

/** Calls a method in the main process. If the method fails, this rejects with an `OrderDirError`. */
export async function call<M extends Method>(method: M, request: Request<M>): Promise<Reply<M>> {
  return unwrap((await bridge[method](request as never)) as Outcome<Reply<M>>);
}
