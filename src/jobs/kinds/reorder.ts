import { basename } from 'node:path';
import * as z from 'zod';
import { moveItems } from '../../engine/pages/edits.ts';
import { asManual } from '../../engine/spec.ts';
import { claimsOn } from '../claims.ts';
import { defineKind, describeItems, targetOf } from '../kind.ts';
import { editOrder, SAVED } from '../order.ts';

/** An order is made of names, so only the folder's identity counts here. */
export const reorder = defineKind({
  schema: z.undefined(),
  label: ({ items }) => `reordering of ${describeItems(items)}`,
  claims: (request) => claimsOn([targetOf(request).folder], 'order'),
  view: (_, spec) => asManual(spec),
  async run(request, context) {
    const target = targetOf(request);
    const names = request.items.map(({ path }) => basename(path));
    await editOrder(context, target, (folder) => moveItems(folder, names, target.at ?? { last: true }));
    return SAVED;
  },
});
