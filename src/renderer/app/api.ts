import type { Bridge, Method, Outcome, Reply, Request } from '../../shared/contract.ts';
import { unwrap } from '../../shared/outcome.ts';

const bridge = (window as unknown as { orderdir: Bridge }).orderdir;

export const { onEvent, pathOf } = bridge;

export async function call<M extends Method>(method: M, request: Request<M>): Promise<Reply<M>> {
  return unwrap((await bridge[method](request as never)) as Outcome<Reply<M>>);
}
