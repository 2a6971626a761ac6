import { expect, test } from 'vitest';
import { casesOf, folderWith, namesIn } from '../testing/unit.ts';
import { nameComparator, orderDir } from './index.ts';

const bare = (names) => names.map((name) => name.replace(/\/$/, ''));

test.each(['name-order', 'real-names'].flatMap(casesOf))('name order: $name', async ({ spec, entries, expected }) => {
  expect(await namesIn(folderWith(entries), spec)).toEqual(bare(expected));
});

test.each(casesOf('natural-compare'))('natural compare: $name', ({ options, entries, expected }) => {
  expect(
    entries.toSorted(
      nameComparator({ letters: 'unicode', ignoreCase: options.caseInsensitive, alphabet: options.alphabet }),
    ),
  ).toEqual(expected);
});

test.each(casesOf('number-modes'))('number modes: $name', ({ flags, a, b, sign }) => {
  const has = (...wanted) => wanted.some((flag) => flags.includes(flag));
  const [start, end] = [has('LTRIM', 'TRIM'), has('RTRIM', 'TRIM')];
  const compare = nameComparator({
    letters: 'unicode',
    looseSpaces: true,
    strength: has('PRIMARY') ? 'primary' : 'secondary',
    negative: has('NEGATIVE_NUMBER', 'REAL_NUMBER'),
    decimal: has('RATIONAL_NUMBER', 'REAL_NUMBER'),
    trim: start && end ? 'both' : start ? 'start' : end ? 'end' : undefined,
  });
  expect([Math.sign(compare(a, b)), 0 - Math.sign(compare(b, a))]).toEqual([sign, sign]);
});

test.each(casesOf('pages-order'))('pages.yaml: $name', async ({ pagesYaml, entries, expected }) => {
  const result = await orderDir(
    folderWith(entries, pagesYaml),
    { keys: [{ key: 'manual', strict: true }] },
    { hidden: true },
  );
  expect(result.entries.map(({ name }) => name).filter((name) => name !== 'pages.yaml')).toEqual(bare(expected));
});
