import { basename, dirname, join, sep } from 'node:path';
import { addToList } from '../../../engine/group-by.ts';
import { type Message, message } from '../../../messages/message.ts';
import type { JobOptions } from '../../../shared/job-options.ts';
import type { ItemRef, JobRequest } from '../../../shared/jobs.ts';
import { pathAndAncestors } from '../../../shared/paths.ts';
import { manualSpecIfShownOrderSaved } from '../../order/edit.ts';
import { claimsOn } from '../../queue/claims.ts';
import type { JobContext } from '../../run/context.ts';
import { Interruption } from '../../run/errors.ts';
import { countAndName, countSentence, defineKind } from '../kind.ts';
import { FolderRenaming } from './folder-renaming.ts';
import type { Rename } from './sort-renames.ts';

type Options = JobOptions['rename'];

const foldersOf = (items: ItemRef[]): string[] => [...new Set(items.map(({ path }) => dirname(path)))];

async function renameAll(
  { items, target, options }: JobRequest<Options>,
  context: JobContext,
): Promise<Message | undefined> {
  const byFolder = new Map<string, Rename[]>();
  for (const item of items) {
    const renamed = { ...item, name: options.names[item.path] ?? basename(item.path) };
    if (renamed.name === basename(item.path)) context.finished.add(item.path);
    else addToList(byFolder, dirname(item.path), renamed);
  }
  // Playlists in parent folders can name the renamed items too. So add each parent folder, up to the folder
  // that the window shows.
  const shownFolder = options.updatesPlaylists ? context.disk.journal.header.origin?.path : undefined;
  if (shownFolder !== undefined) {
    for (const path of [...byFolder.keys()]) {
      const lineage = [...pathAndAncestors(path)];
      for (const ancestor of lineage.slice(0, lineage.indexOf(shownFolder) + 1))
        if (!byFolder.has(ancestor)) byFolder.set(ancestor, []);
    }
  }
  // The deepest folders come first, because renaming a parent folder would change their paths.
  const depthOf = (path: string): number => path.split(sep).length;
  let count = 0;
  try {
    for (const [path, renames] of [...byFolder].sort(([a], [b]) => depthOf(b) - depthOf(a)))
      count += await new FolderRenaming(context, path, renames, options).run(
        target?.folder.path === path ? target : undefined,
      );
  } catch (error) {
    // A half-finished numbering is of no use, so Cancel or an error rolls back all renames.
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
  view: manualSpecIfShownOrderSaved,
  // The folders stay locked for the whole job. Otherwise another writer of pages.yaml could save a mix of old and new
  // names.
  run: (request, context) => context.disk.locks.withLocks(foldersOf(request.items), () => renameAll(request, context)),
});
