import { counted } from '../../shared/counted.ts';
import { outermost } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { defineKind, describeItems } from './kind.ts';

export const deleteKind = defineKind<undefined>({
  label: ({ items }) => `deletion of ${describeItems(items)}`,
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  needsNoSpace: true,
  async run(request, context) {
    const items = outermost(request.items);
    await context.each(items, 'deleted', (item) => context.atomically(() => context.disk.delete(item)));
    return `${counted(items.length - context.failures.length, 'item')} deleted for good`;
  },
});
