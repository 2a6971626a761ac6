import * as z from 'zod';
import { counted } from '../../shared/counted.ts';
import { outermost } from '../../shared/paths.ts';
import { claimsOn } from '../claims.ts';
import { defineKind, describeItems } from '../kind.ts';

/** Entries in pages.yaml stay, so a restored item returns to its place. */
export const trash = defineKind({
  schema: z.undefined(),
  label: ({ items }) => `trashing of ${describeItems(items)}`,
  claims: ({ items }) => claimsOn(items, 'change'),
  async run(request, context) {
    const items = outermost(request.items);
    await context.each(items, 'moved to the trash', (item) => context.atomically(() => context.disk.trash(item)));
    return `${counted(items.length - context.failures.length, 'item')} moved to the trash`;
  },
});
