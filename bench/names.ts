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

/** A repeatable list of distinct names. */
export function namesOf(set: NameSet, count: number): string[] {
  let state = 1;
  const below = (limit: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const pick = <T>(list: T[]): T => list[below(list.length)];
  const two = (limit: number): string => String(below(limit) + 1).padStart(2, '0');
  const mixed = [
    () => `IMG_${String(below(9_999_999)).padStart(4, '0')}.${pick(['JPG', 'jpg', 'HEIC'])}`,
    () => `Screenshot ${2015 + below(11)}-${two(12)}-${two(28)} at ${below(24)}.${two(59)}.${two(59)}.png`,
    () => `${pick(WORDS)} ${pick(WORDS)} ${below(50_000)}.${pick(EXTENSIONS)}`,
    () => `${pick(WORDS)}-v${below(20)}.${below(40)}.${below(200)}${pick(['', '-rc.1'])}.tar.gz`,
    () => below(2 ** 30).toString(16) + below(2 ** 30).toString(16),
  ];
  const makers: Record<NameSet, () => string> = {
    mixed: () => pick(mixed)(),
    cjk: () => `${String.fromCharCode(...Array.from({ length: 3 + below(6) }, () => 0x4e00 + below(6000)))}.txt`,
    'long-prefix': () =>
      `Quarterly report of the northern regional office, appendix and tables, ${pick(WORDS)} ${below(9_999_999)}.pdf`,
  };
  const names = new Set<string>();
  while (names.size < count) names.add(makers[set]());
  // Names read from a disk are flat strings, which joined ones are not until they are copied.
  return JSON.parse(JSON.stringify([...names]));
}

/** A folder of mixed names, one in twenty a folder. It is kept for the next run. */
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
