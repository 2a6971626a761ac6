import { parentPort } from 'node:worker_threads';
import { preferSystemTrash } from '../../disk/operations/trash.ts';
import type { Request } from '../../shared/contract.ts';
import { attempt } from '../../shared/outcome.ts';
import { explain, findByPrefix, linesOf } from './describe.ts';
import { editOrder } from './edit-order.ts';
import { extent, facts } from './facts.ts';
import { languages } from './languages.ts';
import { mediaOf } from './media-job.ts';
import { operate, takeBack } from './operate.ts';
import { send, trashByMain } from './port.ts';
import { heldRevision, namesAt, rowsAt } from './revision.ts';
import { operationStatus } from './running.ts';
import { stopSearch } from './search.ts';
import { show } from './show.ts';
import { completePath, locate } from './typed-paths.ts';

const tasks = {
  show,
  rows: ({ revision, start, count }: Request<'rows'>) => rowsAt(heldRevision(revision), start, count),
  names: ({ revision, selection }: Request<'names'>) => namesAt(heldRevision(revision), selection),
  languages: (_: undefined) => languages(),
  stopSearch: (_: undefined) => stopSearch(),
  findByPrefix,
  explain,
  linesOf,
  editOrder,
  operate,
  takeBack,
  operationStatus,
  locate,
  completePath,
  facts,
  extent,
  mediaOf,
};

export type WorkerTasks = typeof tasks;

/** These start in turn, but may take long and must not hold up the rest. */
const LENGTHY: (keyof WorkerTasks)[] = ['operate', 'takeBack', 'facts', 'extent', 'mediaOf'];

if (process.platform !== 'linux') preferSystemTrash(trashByMain);

// One task at a time: each sees the folder as the one before left it.
let queue = Promise.resolve();
parentPort?.on('message', ({ ticket, task, request }: { ticket: number; task: keyof WorkerTasks; request: never }) => {
  const answer = async (): Promise<void> =>
    send({ type: 'answer', ticket, outcome: await attempt<unknown>(() => tasks[task](request)) });
  queue = queue.then(LENGTHY.includes(task) ? () => void answer() : answer);
});
