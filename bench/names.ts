// The names and folders that the benchmarks sort and open.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const WORDS =
  'report Invoice draft Final notes budget Scan chapter Summer meeting plan backup Übung résumé Łódź Отчёт 写真 straße'.split(
    ' ',
  );
const EXTENSIONS = 'txt pdf docx png jpg md csv mp3 zip html'.split(' ');

export const NAME_SETS = ['mixed', 'cjk', 'long-prefix'] as const;
type NameSet = (typeof NAME_SETS)[number];

/** Returns `count` different names. The random generator has a fixed seed, so every run gets the same names. */
export function namesOf(set: NameSet, count: number): string[] {
  let state = 1;
  const randomBelow = (limit: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const pick = <T>(list: T[]): T => list[randomBelow(list.length)];
  const twoDigits = (limit: number): string => String(randomBelow(limit) + 1).padStart(2, '0');
  const mixedMakers = [
    () => `IMG_${String(randomBelow(9_999_999)).padStart(4, '0')}.${pick(['JPG', 'jpg', 'HEIC'])}`,
    () =>
      `Screenshot ${2015 + randomBelow(11)}-${twoDigits(12)}-${twoDigits(28)} at ${randomBelow(24)}.${twoDigits(59)}.${twoDigits(59)}.png`,
    () => `${pick(WORDS)} ${pick(WORDS)} ${randomBelow(50_000)}.${pick(EXTENSIONS)}`,
    () => `${pick(WORDS)}-v${randomBelow(20)}.${randomBelow(40)}.${randomBelow(200)}${pick(['', '-rc.1'])}.tar.gz`,
    () => randomBelow(2 ** 30).toString(16) + randomBelow(2 ** 30).toString(16),
  ];
  const makers: Record<NameSet, () => string> = {
    mixed: () => pick(mixedMakers)(),
    cjk: () =>
      `${String.fromCharCode(...Array.from({ length: 3 + randomBelow(6) }, () => 0x4e00 + randomBelow(6000)))}.txt`,
    'long-prefix': () =>
      `Quarterly report of the northern regional office, appendix and tables, ${pick(WORDS)} ${randomBelow(9_999_999)}.pdf`,
  };
  const names = new Set<string>();
  while (names.size < count) names.add(makers[set]());
  // V8 stores a concatenated string as a tree of parts, which is slower to read than a name that comes from the disk.
  // Copying the names through JSON makes them ordinary flat strings.
  return JSON.parse(JSON.stringify([...names]));
}

/** Returns a folder of `count` items with mixed names. Every 20th item is a folder. Later runs reuse the folder. */
export function folderOf(count: number): string {
  const folder = join(tmpdir(), 'orderdir-bench', String(count));
  if (fs.existsSync(`${folder}.done`)) return folder;
  fs.mkdirSync(folder, { recursive: true });
  for (const [index, name] of namesOf('mixed', count).entries()) {
    if (index % 20 === 0) fs.mkdirSync(join(folder, name), { recursive: true });
    else fs.writeFileSync(join(folder, name), '');
  }
  fs.writeFileSync(`${folder}.done`, '');
  return folder;
}
