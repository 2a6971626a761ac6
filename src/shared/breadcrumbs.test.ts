import { expect, test } from 'vitest';
import { breadcrumbsOf } from './breadcrumbs.ts';

test.each([
  ['/', ['/']],
  ['/a/b\\c', ['/', '/a', '/a/b\\c']],
  ['C:\\a\\b', ['C:\\', 'C:\\a', 'C:\\a\\b']],
  ['\\\\host\\share\\a', ['\\\\host\\share\\', '\\\\host\\share\\a']],
])('%s is split into breadcrumbs', (path, expected) => {
  expect(breadcrumbsOf(path).map((crumb) => crumb.path)).toEqual(expected);
});
