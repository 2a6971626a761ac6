import { expect, test } from 'vitest';
import { toEnglish } from '../../messages/format.ts';
import { parsePages } from './parse.ts';

test.each([
  ['order: [a]\n\0', 'Line 2 of pages.yaml contains data that is not text.'],
  ['order: [a]\ntitle: x', 'Line 2 of pages.yaml has the unknown setting “title”.'],
  ['- a', 'pages.yaml has no line that starts with “order:” or “defaultOrder:”, so it gives no order.'],
  ['order:\n- [a]', 'Line 2 of pages.yaml cannot be read as one name.'],
  ['order:\n=======', 'Line 2 of pages.yaml has marks such as “=======”'],
  ['order: [a', 'Line 1 of pages.yaml is not written correctly.'],
  ['order: [a]\n---\norder: [b]', 'Line 2 of pages.yaml starts a second part'],
  ['order: a', 'On line 1 of pages.yaml, “order” must be a list.'],
  ['defaultOrder: x', '“defaultOrder” must be one of these: NATURAL,'],
  [`order: ${'['.repeat(40)}`, 'more than 32 levels deep'],
])('the window explains the broken file %j with: %s', async (text, expected) => {
  const error = await parsePages(Buffer.from(text)).catch((thrown) => thrown);
  expect(toEnglish(error.userMessage)).toContain(expected);
});
