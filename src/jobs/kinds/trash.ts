import { itemIdAt } from '../../disk/fs/identity.ts';
import { counted } from '../../shared/counted.ts';
import { outermost } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { Outdated } from '../run/errors.ts';
import { defineKind, describeItems } from './kind.ts';

/** Entries in pages.yaml stay, so a restored item returns to its place. */
export const trash = defineKind<undefined>({
  label: ({ items }) => `trashing of ${describeItems(items)}`,
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  async run(request, context) {
    const items = outermost(request.items);
    const counts = { trashed: 0, deleted: 0 };
    await context.each(items, 'moved to the trash', async (item) => {
      const fate = await context.atomically(() => context.remove(item));
      if (fate) counts[fate]++;
      if (fate === 'trashed' && itemIdAt(item.path) === item.id)
        throw new Outdated('part of it cannot be removed, and stays');
    });
    const [trashed, deleted] = [
      `${counted(counts.trashed, 'item')} moved to the trash`,
      `${counted(counts.deleted, 'item')} deleted for good`,
    ];
    return counts.deleted === 0 ? trashed : counts.trashed === 0 ? deleted : `${trashed}, ${deleted}`;
  },
});
