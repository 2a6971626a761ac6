import * as z from 'zod';
import { defineKind, describeItems } from '../kind.ts';
import { manualIfShown } from '../order.ts';
import { transfer, transferClaims } from '../transfer.ts';

export const copy = defineKind({
  schema: z.undefined(),
  label: ({ items }) => `copy of ${describeItems(items)}`,
  claims: (request) => transferClaims(request, true),
  view: manualIfShown,
  run: (request, context) => transfer(request, context, true),
});
