import { dirname } from 'node:path';
import { folderIdAt } from '../disk/identity.ts';
import type { JobContext } from './context.ts';

export function keepFinishedCopies({ disk }: JobContext, pathNow: (path: string) => string): void {
  const { journal } = disk;
  const recorded = new Set(journal.log.steps.flatMap((step) => (step.type === 'add' ? step.to.path : [])));
  for (const { path, folder } of journal.log.unfinished.map((each) => ({ ...each, path: pathNow(each.path) })))
    if (!recorded.has(path) && folderIdAt(dirname(path)) === folder) disk.adopt({ path, folder });
  if (journal.log.unfinished.length > 0) journal.noteUnfinished([]);
}
