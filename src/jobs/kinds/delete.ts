import { message } from '../../messages/message.ts';
import { withoutNestedItems } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { countAndName, countSentence, defineKind } from './kind.ts';

export const deleteKind = defineKind<undefined>({
  label: ({ items }) => message('job.title.delete', countAndName(items)),
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  worksOnFullDisk: true,
  async run(request, context) {
    const items = withoutNestedItems(request.items);
    await context.each(items, 'job.cannot.delete', (item) => context.atomically(() => context.disk.delete(item)));
    return countSentence('job.done.deleted', items.length - context.failures.length);
  },
});
