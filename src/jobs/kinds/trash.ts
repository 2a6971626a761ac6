import { itemIdAt } from '../../disk/fs/identity.ts';
import { message } from '../../messages/message.ts';
import { withoutNestedItems } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { Outdated } from '../run/errors.ts';
import { countAndName, countSentence, defineKind, joinOutcome } from './kind.ts';

/** The entries of trashed items stay in pages.yaml, so a restored item returns to its position. */
export const trash = defineKind<undefined>({
  label: ({ items }) => message('job.title.trash', countAndName(items)),
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  async run(request, context) {
    const items = withoutNestedItems(request.items);
    const counts = { trashed: 0, deleted: 0 };
    await context.each(items, 'job.cannot.trash', async (item) => {
      const result = await context.atomically(() => context.remove(item));
      if (result) counts[result]++;
      if (result === 'trashed' && itemIdAt(item.path) === item.id)
        throw new Outdated(message('job.cause.partlyTrashed'));
    });
    return joinOutcome(
      countSentence('job.done.trashed', counts.trashed),
      countSentence('job.done.deleted', counts.deleted),
    );
  },
});
