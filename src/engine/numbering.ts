import { kindOf } from './kinds.ts';
import { stemLength } from './names/split.ts';

export type RenamePair = [former: string, name: string];

/** Drops a leading `01_` or `2. `. A year, a date or a name that is only a number stays. */
export function withoutNumber(name: string): string {
  const prefix = /^(?:\d{1,3}|0\d+)(?: *[_-] *|\. +| +)/.exec(name)?.[0] ?? '';
  return prefix.length < stemLength(name, false) && name[prefix.length] !== '.' ? name.slice(prefix.length) : name;
}

/** In the pattern, `{n}` is the position, padded so that names sort as text, and `{name}` the stem less any old number. */
export function numbered(names: string[], pattern: string, start: number): RenamePair[] {
  const width = Math.max(2, String(start + names.length - 1).length);
  return names.map((former, at) => {
    const plain = withoutNumber(former);
    const end = stemLength(plain, false);
    const stem = pattern.replace(/\{(n|name)\}/g, (_, part) =>
      part === 'n' ? String(start + at).padStart(width, '0') : plain.slice(0, end),
    );
    return [former, stem + plain.slice(end)];
  });
}

/** The audio and video among `paths` as an M3U playlist. The format cannot hold a name with a line break. */
export function playlistOf(paths: string[]): { text: string; count: number } {
  const playable = paths.filter((path) => ['Audio', 'Video'].includes(kindOf(path, false)) && !/[\r\n]/.test(path));
  const lines = playable.map((path) => (/^[#\s]/.test(path) ? `./${path}` : path));
  return { text: ['#EXTM3U', ...lines, ''].join('\n'), count: lines.length };
}
