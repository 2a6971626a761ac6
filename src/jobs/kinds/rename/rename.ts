import { basename, dirname, join, sep } from 'node:path';
import { type Message, message } from '../../../messages/message.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import type { ItemRef, JobRequest } from '../../../shared/jobs.ts';
import { lineageOf } from '../../../shared/paths.ts';
import { manualIfShown } from '../../order/edit.ts';
import { claimsOn } from '../../queue/claims.ts';
import type { JobContext } from '../../run/context.ts';
import { Interruption } from '../../run/errors.ts';
import { countAndName, countSentence, defineKind } from '../kind.ts';
import type { Rename } from './rename-turns.ts';
import { FolderRenaming } from './renaming.ts';

type Options = JobOptions['rename'];

const foldersOf = (items: ItemRef[]): string[] => [...new Set(items.map(({ path }) => dirname(path)))];

async function renameAll(
  { items, target, options }: JobRequest<Options>,
  context: JobContext,
): Promise<Message | undefined> {
  const byFolder = new Map<string, Rename[]>();
  for (const item of items) {
    const each = { ...item, name: options.names[item.path] ?? basename(item.path) };
    if (each.name === basename(item.path)) context.finished.add(item.path);
    else if (!byFolder.get(dirname(item.path))?.push(each)) byFolder.set(dirname(item.path), [each]);
  }
  // The playlists of the folders above count too, up to the one that is shown.
  const top = options.updatesPlaylists ? context.disk.journal.header.origin?.path : undefined;
  for (const lineage of Array.from(byFolder.keys(), (path) => [...lineageOf(path)]))
    for (const above of lineage.slice(0, lineage.indexOf(top ?? '') + 1))
      if (!byFolder.has(above)) byFolder.set(above, []);
  // The deepest go first, while the paths to them still hold.
  const depthOf = (path: string): number => path.split(sep).length;
  let count = 0;
  try {
    for (const [path, renames] of [...byFolder].sort(([a], [b]) => depthOf(b) - depthOf(a)))
      count += await new FolderRenaming(context, path, renames, options).run(
        target?.folder.path === path ? target : undefined,
      );
  } catch (error) {
    // Half a numbering is of no use, so a cancel takes it back.
    if (!(error instanceof Interruption)) await context.rollBackTo(0);
    context.finished.clear();
    context.arrived.length = 0;
    throw error;
  }
  return countSentence('job.done.renamed', count);
}

export const rename = defineKind<Options>({
  label: ({ items }) => message('job.title.rename', countAndName(items)),
  claims: ({ items, options: { names } }) => [
    ...claimsOn(items, 'change'),
    ...claimsOn(
      items.map(({ path }) => ({ path: join(dirname(path), basename(names[path] ?? '') || basename(path)) })),
      'change',
    ),
    ...claimsOn(
      foldersOf(items).map((path) => ({ path })),
      'order',
    ),
  ],
  view: manualIfShown,
  // A writer that came in between would list the new names of some items, and the old names of the others.
  run: (request, context) => context.disk.locks.holding(foldersOf(request.items), () => renameAll(request, context)),
});
