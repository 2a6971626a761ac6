import comparePrecedence from 'semver/functions/compare.js';
import { stemLength } from './split.ts';

export interface NameVersion {
  before: string;
  text: string;
  numbers: number[];
  preRelease: string;
}

const DOTTED = /(\d+(?:\.\d+)+)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?/;
const SINGLE = /(?<=(?:^|[^\p{L}])[vV])(\d+)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?/u;

export function versionIn(name: string, isFolder: boolean): NameVersion | undefined {
  // In `kit-1.0.0-alpha.beta` or `kit-1.2.3-rc1` the last dot part belongs to the version.
  const endsInVersion = /\.(\d+-[\w-]+|alpha|beta|rc\d+)$/.test(name);
  const stem = endsInVersion ? name : name.slice(0, stemLength(name, isFolder));
  const match = DOTTED.exec(stem) ?? SINGLE.exec(stem);
  if (!match) return undefined;
  const preRelease = (match[2] ?? '')
    .replace(/(^|\.)0+(?=\d+(\.|$))/g, '$1')
    .slice(0, 200)
    .replace(/\.$/, '');
  const before = stem.slice(0, match.index).replace(/(^|[^\p{L}])v$/iu, '$1');
  return { before, text: match[0], numbers: match[1].split('.').map(Number), preRelease };
}

/** SemVer precedence, widened to any count of numbers. */
export function compareVersions(a: NameVersion, b: NameVersion): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0);
    if (difference) return Math.sign(difference);
  }
  if (a.preRelease === b.preRelease) return 0;
  const asSemVer = ({ preRelease }: NameVersion): string => (preRelease ? `0.0.0-${preRelease}` : '0.0.0');
  return comparePrecedence(asSemVer(a), asSemVer(b), true);
}
