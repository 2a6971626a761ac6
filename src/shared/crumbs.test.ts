import { expect, test } from 'vitest';
import { crumbsOf } from './crumbs.ts';

test.each([
  ['/', ['/']],
  ['/a/b\\c', ['/', '/a', '/a/b\\c']],
  ['C:\\a\\b', ['C:\\', 'C:\\a', 'C:\\a\\b']],
  ['\\\\host\\share\\a', ['\\\\host\\share\\', '\\\\host\\share\\a']],
])('%s is split into breadcrumbs', (path, expected) => {
  expect(crumbsOf(path).map((crumb) => crumb.path)).toEqual(expected);
});
