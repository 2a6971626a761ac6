import * as z from 'zod';
import { defineKind, describeItems } from '../kind.ts';
import { manualIfShown } from '../order.ts';
import { transfer, transferClaims } from '../transfer.ts';

export const move = defineKind({
  schema: z.undefined(),
  label: ({ items }) => `move of ${describeItems(items)}`,
  claims: (request) => transferClaims(request, false),
  view: manualIfShown,
  run: (request, context) => transfer(request, context, false),
});
