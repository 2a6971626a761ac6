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
  let trim: string | undefined;
  if (has('LTRIM', 'TRIM')) trim = has('RTRIM', 'TRIM') ? 'both' : 'start';
  else if (has('RTRIM')) trim = 'end';
  const compare = nameComparator({
    letters: 'unicode',
    looseSpaces: true,
    strength: has('PRIMARY') ? 'primary' : 'secondary',
    negative: has('NEGATIVE_NUMBER', 'REAL_NUMBER'),
    decimal: has('RATIONAL_NUMBER', 'REAL_NUMBER'),
    trim,
  });
  expect(Math.sign(compare(a, b))).toBe(sign);
  // `0 - x` avoids the negative zero that `-x` gives.
  expect(0 - Math.sign(compare(b, a))).toBe(sign);
});

test.each(casesOf('pages-order'))('pages.yaml: $name', async ({ pagesYaml, entries, expected }) => {
  const result = await orderDir(
    folderWith(entries, pagesYaml),
    { keys: [{ key: 'manual', strict: true }] },
    { hidden: true },
  );
  expect(result.entries.map(({ name }) => name).filter((name) => name !== 'pages.yaml')).toEqual(bare(expected));
});
