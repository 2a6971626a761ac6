import { basename } from 'node:path';
import { withFailureMessage } from '../../disk/fs/errors.ts';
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
import { stepPathIn } from '../run/disk-work.ts';
import { defineKind, targetOf } from './kind.ts';

/**
 * Replaces a folder's pages.yaml with a backup that the app has kept. The request may instead name a conflict copy,
 * which is a duplicate such as `pages (1).yaml` that a sync tool left. The order is then taken from that duplicate, and
 * the duplicate is moved to the trash.
 */
export const restoreOrder = defineKind<JobOptions['restoreOrder']>({
  label: () => message('job.title.restoreOrder'),
  claims: (request) => [...claimsOn([targetOf(request).folder], 'order'), ...claimsOn(request.items, 'change')],
  view: (_, spec) => asManual(spec),
  async run(request, context) {
    const { disk } = context;
    const { folder } = targetOf(request);
    const [conflictCopy] = request.items;
    const content = await withFailureMessage(
      conflictCopy
        ? message('job.cannot.useOrderFile', { name: basename(conflictCopy.path) })
        : message('job.cannot.readEarlierOrder'),
      async () => {
        if (conflictCopy) disk.identities.checkItem(conflictCopy);
        const bytes = conflictCopy
          ? readContent(conflictCopy.path)
          : (await readEarlierOrder(disk.stores, await readFolder(folder.path), request.options.version ?? '')).content;
        // An empty order is not written as an empty file, because that would crash other programs that read pages.yaml.
        const { entries, defaultOrder } = await parsePages(bytes ?? new Uint8Array());
        return entries.length > 0 || defaultOrder ? bytes : { entries };
      },
    );
    const { problem } = await readPagesFile(folder.path);
    // No other job overwrites a broken pages.yaml. Here the user has asked for that, and Undo restores the broken text.
    if (problem && problem.code !== 'foreign-file' && content instanceof Uint8Array)
      await disk.rewrite(stepPathIn(folder, PAGES_FILE), () => content);
    await editOrder(disk, { folder }, () => content);
    await context.each(request.items, 'job.cannot.trash', (item) => context.atomically(() => disk.trash(item)));
    return message('job.done.orderRestored');
  },
});
