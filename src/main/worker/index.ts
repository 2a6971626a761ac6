import { parentPort } from 'node:worker_threads';
import type { Outcome, Request } from '../../shared/contract.ts';
import { attempt } from '../../shared/outcome.ts';
import { explain, findByPrefix, linesOf } from './describe.ts';
import { editOrder } from './edit-order.ts';
import { languages } from './languages.ts';
import { operate, operationStatus } from './operate.ts';
import { heldRevision, namesAt, rowsAt } from './revision.ts';
import { type ShowRequest, show } from './show.ts';
import { completePath, locate } from './typed-paths.ts';

export type WorkerMessage = { ticket: number; outcome: Outcome<unknown> } | 'changed';

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

const tasks = {
  show: (request: ShowRequest) => show(request, () => send('changed')),
  rows: ({ revision, start, count }: Request<'rows'>) => rowsAt(heldRevision(revision), start, count),
  names: ({ revision, selection }: Request<'names'>) => namesAt(heldRevision(revision), selection),
  languages: (_: undefined) => languages(),
  findByPrefix,
  explain,
  linesOf,
  editOrder,
  operate,
  operationStatus,
  locate,
  completePath,
};

export type WorkerTasks = typeof tasks;

// One task at a time: each sees the folder as the one before left it.
let queue = Promise.resolve();
parentPort?.on('message', ({ ticket, task, request }: { ticket: number; task: keyof WorkerTasks; request: never }) => {
  const answer = async (): Promise<void> =>
    send({ ticket, outcome: await attempt<unknown>(() => tasks[task](request)) });
  // A file operation starts in turn, but a long copy must not hold up the rest.
  queue = queue.then(task === 'operate' ? () => void answer() : answer);
});
