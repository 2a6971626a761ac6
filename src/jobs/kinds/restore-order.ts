import { basename } from 'node:path';
import { attempting } from '../../disk/fs/errors.ts';
import { readEarlierOrder } from '../../disk/order/folder-order.ts';
import { readContent, readPagesFile } from '../../disk/order/pages-file.ts';
import { readFolder } from '../../disk/read/folder.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { asManual } from '../../engine/spec.ts';
import { message } from '../../messages/message.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import { editOrder } from '../order/edit.ts';
import { claimsOn } from '../queue/claims.ts';
import { locationIn } from '../run/disk-work.ts';
import { defineKind, targetOf } from './kind.ts';

/** Takes an earlier version of the order, or else the job's item: a sync tool's conflict copy, which is then trashed. */
export const restoreOrder = defineKind<JobOptions['restoreOrder']>({
  label: () => message('job.title.restoreOrder'),
  claims: (request) => [...claimsOn([targetOf(request).folder], 'order'), ...claimsOn(request.items, 'change')],
  view: (_, spec) => asManual(spec),
  async run(request, context) {
    const { disk } = context;
    const { folder } = targetOf(request);
    const [copy] = request.items;
    const content = await attempting(
      copy ? message('job.cannot.useOrderFile', { name: basename(copy.path) }) : message('job.cannot.readEarlierOrder'),
      async () => {
        if (copy) disk.identities.checkItem(copy);
        const bytes = copy
          ? readContent(copy.path)
          : (await readEarlierOrder(disk.stores, await readFolder(folder.path), request.options.version ?? '')).content;
        // An empty file would crash other readers.
        const { entries, defaultOrder } = await parsePages(bytes ?? new Uint8Array());
        return entries.length > 0 || defaultOrder ? bytes : { entries };
      },
    );
    const { problem } = await readPagesFile(folder.path);
    // Nothing else touches a broken file. Here the user has asked for it, and Undo brings its text back.
    if (problem && problem.code !== 'foreign-file' && content instanceof Uint8Array)
      await disk.rewrite(locationIn(folder, PAGES_FILE), () => content);
    await editOrder(disk, { folder }, () => content);
    await context.each(request.items, 'job.cannot.trash', (item) => context.atomically(() => disk.trash(item)));
    return message('job.done.orderRestored');
  },
});
