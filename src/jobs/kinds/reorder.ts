import { basename, dirname } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { moveItems } from '../../engine/pages/edits.ts';
import { asManual } from '../../engine/spec.ts';
import { message } from '../../messages/message.ts';
import { withoutNestedItems } from '../../shared/paths.ts';
import { editOrder, ORDER_SAVED } from '../order/edit.ts';
import { claimsOn } from '../queue/claims.ts';
import { countAndName, defineKind, targetOf } from './kind.ts';

/**
 * Moves items to another position in their folder's manual order. An order holds only names, so the job checks the
 * folder's id but not the ids of the items.
 */
export const reorder = defineKind<undefined>({
  label: ({ items }) => message('job.title.reorder', countAndName(items)),
  claims: (request) => claimsOn([targetOf(request).folder], 'order'),
  view: (_, spec) => asManual(spec),
  async run(request, context) {
    const target = targetOf(request);
    const items = withoutNestedItems(request.items);
    if (items.some(({ path }) => dirname(path) !== target.folder.path))
      throw new OrderDirError('invalid', message('job.error.severalFolders'));
    const names = items.map(({ path }) => basename(path));
    await editOrder(
      context.disk,
      target,
      (folder) => moveItems(folder, names, folder.destination ?? { last: true }),
      names,
    );
    return ORDER_SAVED;
  },
});
