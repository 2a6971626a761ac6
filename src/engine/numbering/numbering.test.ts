import { expect, test } from 'vitest';
import { message } from '../../messages/message.ts';
import { companionsOf, splitGroupsByOrder } from './companions.ts';
import { oldNumbersIn } from './old-numbers.ts';
import { checkedRenames, numberedNames } from './plan.ts';

const itemsOf = (names) => names.map((name) => ({ name: name.replace('/', ''), isFolder: name.endsWith('/') }));

function renamed(names, { pattern = '{n}_{name}', start = 1, drops, chosen = names } = {}) {
  const groups = companionsOf(itemsOf(chosen), itemsOf(names));
  const { mostAreNumbered, lengths } = oldNumbersIn(groups.map(({ stem }) => stem));
  return numberedNames(groups, { pattern, start, dropped: (drops ?? mostAreNumbered) ? lengths : undefined });
}
const namesOf = (...args) => renamed(...args).map(({ name }) => name);

test.each([
  ['Up.mp4|12 Angry Men.mp4|Heat.mp4', '01_Up.mp4|02_12 Angry Men.mp4|03_Heat.mp4'],
  ['12 Angry Men.mp4|21 Grams.mp4|300 Spartans.mp4', '01_12 Angry Men.mp4|02_21 Grams.mp4|03_300 Spartans.mp4'],
  ['12 Angry Men.mp4', '01_12 Angry Men.mp4'],
  ['02_Up.mp4|12 Angry Men.mp4|01_12 Monkeys.mp4', '01_Up.mp4|02_12 Angry Men.mp4|03_12 Monkeys.mp4'],
  ['02.Tide.mp3|01.Wave.mp3', '01_Tide.mp3|02_Wave.mp3'],
  ['3 c|1 a|2 b|1984 notes', '01_c|02_a|03_b|04_1984 notes'],
  ['2. b.mp3|1. a.mp3', '01_b.mp3|02_a.mp3'],
  ['03 - c|01 - a', '01_c|02_a'],
  ['0998_a|1000_b|0999_c', '01_a|02_b|03_c'],
  ['02_28-11-2023 a.md|01_2024-05-06 b.md', '01_28-11-2023 a.md|02_2024-05-06 b.md'],
  ['2019 trip/|2020 trip/', '01_2019 trip|02_2020 trip'],
  ['1.1 a.md|1.2 b.md', '01_1.1 a.md|02_1.2 b.md'],
  ['01 Up|02 Heat|03 Alien|300 Spartans|12 Angry Men', '01_Up|02_Heat|03_Alien|04_300 Spartans|05_12 Angry Men'],
  ['20_b|10_a|30_c', '01_b|02_a|03_c'],
  ['01_a|02_b|99_appendix', '01_a|02_b|03_appendix'],
  ['01-7 Rings.mp3|02-Needy.mp3|03-NASA.mp3', '01_7 Rings.mp3|02_Needy.mp3|03_NASA.mp3'],
  ['02 May It Be.mp3|01 Book.mp3|03 Only.mp3', '01_May It Be.mp3|02_Book.mp3|03_Only.mp3'],
  ['02 February/|01 January/', '01_February|02_January'],
  ['02_.NET.md|01_Go.md', '01_.NET.md|02_Go.md'],
  ['Mr. Robot|Mr. Bean', '01_Mr. Robot|02_Mr. Bean'],
  ['DUNE.JPG|dune.xmp|film.mkv|film_en.srt', '01_DUNE.JPG|01_DUNE.xmp|02_film.mkv|02_film_en.srt'],
  ['a.part1.rar|a.part2.rar', '01_a.part1.rar|01_a.part2.rar'],
  ['07.mp3|08.mp3', '01_07.mp3|02_08.mp3'],
  ['02_$&.tar.gz|01_b', '01_$&.tar.gz|02_b'],
])('%s is numbered as %s', (names, expected) => {
  expect(namesOf(names.split('|')).join('|')).toBe(expected);
});

test.each([
  '28-11-2023 minutes',
  '01_02_2023 minutes',
  '1-2-23 minutes',
  '05 11 2023 minutes',
  '28.11.2023 minutes',
  '28. 11. 2023 minutes',
  '2023-11-28 minutes',
  '2023_11 minutes',
  '11-2023 minutes',
  '28-11 minutes',
  '6 May 2024 minutes',
  '06-May-2024 minutes',
  '3. März 2024 Protokoll',
  '03 janvier 2024',
  '05-Jan-24 minutes',
  '05 Jan',
  '28_11 minutes',
  '01_2024 payslip',
  '10-45 review',
  '202401_report',
  '231128_minutes',
  '20231128_minutes',
])('the date in %s is kept, even if the user asks to remove old numbers', (stem) => {
  expect(namesOf([`${stem}.md`, `${stem} 2.md`], { drops: true })).toEqual([`01_${stem}.md`, `02_${stem} 2.md`]);
});

test.each([
  '12 Angry Men|12 Monkeys|Heat',
  '28 Days Later|28 Weeks Later|28 Years Later',
  '21 Jump Street|22 Jump Street',
  '007 Skyfall|12 Angry Men|21 Grams',
  '01 a|1979 b|1984 c',
  '10234_invoice|10871_invoice|20011_invoice',
  '10-K 2022|10-Q 2023|8-K 2023',
  '100_1234|100_1235|101_0001',
  '01 Jan|02 Jan|03 Jan',
])('the numbers in %s are not positions', (stems) => {
  expect(oldNumbersIn(stems.split('|')).mostAreNumbered).toBe(false);
});

test.each([
  '2022 taxes.pdf|2023 report.pdf|2024 budget.pdf',
  'notes.md|2024 plan.pdf|2024 budget.pdf',
  '1984.epub|2001.epub',
  'Heat.mp4|12 Monkeys.mp4|21 Grams.mp4|28 Days Later.mp4',
  '12 Monkeys.mp4|2012.mp4',
  '2023-11-28 minutes.md|2024-01-05 minutes.md',
])('numbering %s a second time replaces the first numbers', (list) => {
  const names = list.split('|');
  expect(namesOf(namesOf(names).toReversed())).toEqual(namesOf(names.toReversed()));
});

test.each([
  '01_2024 payslip|02_2024 payslip|03_2024 payslip',
  '01_2024 payslip|02_2024 payslip|03_summary',
  '03_2024 rent|07_2023 gas',
  '11_2023 rent|12_2023 gas|01_2024 power',
])('the months in %s are kept, even if the user asks to remove old numbers', (list) => {
  const stems = list.split('|');
  expect(namesOf(stems, { drops: true }).slice(0, 2)).toEqual([`01_${stems[0]}`, `02_${stems[1]}`]);
});

test.each(['01_2024 rent|02_2024 gas', '01_15 standup|02_19 review', '01_2024 budget'])(
  'the numbers of %s may be months or positions, so the user decides',
  (list) => {
    const stems = list.split('|');
    expect(oldNumbersIn(stems)).toEqual({ mostAreNumbered: false, lengths: stems.map(() => 3) });
  },
);

test.each(['02_2024 payslip', '11_2024 payslip'])('the month in %s is kept in a folder of numbered files', (stem) => {
  expect(namesOf(['01_a', '02_b', '03_c', stem])).toEqual(['01_a', '02_b', '03_c', `04_${stem}`]);
});

test('positions in the middle of a series are recognised from the other names in the folder', () => {
  const all = Array.from({ length: 12 }, (_, index) => `${index + 1} x`);
  expect(oldNumbersIn(all.slice(10), all)).toEqual({ mostAreNumbered: true, lengths: [3, 3] });
});

test('the user can remove a number that was not detected as a position', () => {
  expect(namesOf(['5 a', 'b', 'c'], { drops: true })).toEqual(['01_a', '02_b', '03_c']);
});

test('the user can keep numbers that were detected as positions', () => {
  expect(namesOf(['02_a', '01_b'], { drops: false })).toEqual(['01_02_a', '02_01_b']);
});

test('numbers are padded to the width of the largest number', () => {
  expect(namesOf(['a', 'b'], { pattern: '{n} {name}', start: 99 })).toEqual(['099 a', '100 b']);
});

const WITH_COMPANIONS = ['dune.jpg', 'film.mkv', 'dune.nef', 'dune.nef.xmp', 'film.en.forced.srt', 'dune.xmp', 'dune/'];

test('companions share a number, and system files and playlists get none', () => {
  const others = ['Thumbs.db', 'desktop.ini', '.DS_Store', 'pages.yaml', 'Icon\r', 'mix.m3u8', 'film.cue'];
  expect(namesOf([...others, ...WITH_COMPANIONS]).join()).toBe(
    '01_dune.jpg,01_dune.nef,01_dune.nef.xmp,01_dune.xmp,02_film.mkv,02_film.en.forced.srt,03_dune',
  );
});

test('a companion is numbered even if it is not selected', () => {
  expect(namesOf(WITH_COMPANIONS, { chosen: ['film.mkv'] })).toEqual(['01_film.mkv', '01_film.en.forced.srt']);
});

test('a folder has no extension', () => {
  expect(namesOf(['Dr. Finch/', 'Dr. Finch.md'], { pattern: 'Part {n}' })).toEqual(['Part 01', 'Part 02.md']);
});

function errorsFor(pattern, others, ignoresCase = false) {
  const newNames = renamed(['01_a', '02_a', '03_b', '04_c'], { pattern });
  return checkedRenames(newNames, others, { ignoresCase }).map(({ nameError }) => nameError);
}

test('two items cannot get the same name, or the name of another item', () => {
  const usedTwice = message('name.usedTwice');
  expect(errorsFor('{name}', ['b', 'C'])).toEqual([usedTwice, usedTwice, message('system.nameExists'), undefined]);
});

test('names that differ only in case clash on a drive that ignores case', () => {
  expect(errorsFor('{name}', ['C'], true).at(-1)).toEqual(message('system.nameExists'));
});

test('a new name cannot contain a slash', () => {
  expect(errorsFor('{n}/', [])).toEqual(Array(4).fill(message('name.forbiddenCharacter', { character: '/' })));
});

test('names that stay the same are not renamed', () => {
  expect(errorsFor('{n}_{name}', [])).toEqual([]);
});

test('an item cannot be renamed to pages.yaml', () => {
  const [, second] = checkedRenames(renamed(['01_a', '02_pages.yaml'], { pattern: '{name}' }), [], {});
  expect(second.nameError).toEqual(message('name.reservedForOrder'));
});

test.each([
  ['film.jpg other.mkv film.mkv film.srt', 'film.jpg|other.mkv|film.mkv film.srt'],
  ['dune.jpg b.jpg dune.png dune.png.xmp dune.nef', 'dune.jpg dune.nef|b.jpg|dune.png dune.png.xmp'],
  ['ch1.md ch1.notes.md ch1.pdf', 'ch1.md ch1.pdf|ch1.notes.md'],
  ['film.mkv b.mkv film.jpg film.nfo', 'film.mkv film.nfo|b.mkv|film.jpg'],
  ['1.1a.md 1.2b.md 1.1a.pdf', '1.1a.md|1.2b.md|1.1a.pdf'],
  ['a.nef b.nef a.xmp', 'a.nef a.xmp|b.nef'],
])('the order %s is split into the groups %s', (order, wanted) => {
  const items = order.split(' ').map((name, index) => ({ name, index, isFolder: false }));
  const parts = splitGroupsByOrder(companionsOf(items, items), ({ index }) => index);
  expect(parts.map(({ members }) => members.map(({ item }) => item.name).join(' ')).join('|')).toBe(wanted);
});
