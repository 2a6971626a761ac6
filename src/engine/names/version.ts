// Finds the version number in a file's name, such as `app-1.2.zip`, and sorts versions in the order of release.
// It follows SemVer, Debian, PEP 440 and Maven.
import { ascending } from '../combinators.ts';
import { kindOf } from '../kinds.ts';
import { allMatches } from './matches.ts';
import { stemLength } from './split.ts';

type Identifier = number | string;

export interface NameVersion {
  /** The text before the version, such as `app` in `app-1.2.zip`. */
  before: string;
  /** The version as the window shows it, such as `1.2`. */
  text: string;
  /** The Debian epoch (the `3` in `3:1.2`, usually 0), and then the dotted numbers. `1.2` gives `[0, 1, 2]`. */
  numbers: number[];
  /** The pre-release identifiers, such as `['rc', 1]`. Empty for a final release. */
  preRelease: Identifier[];
  /**
   * The count of dotted numbers in a Linux package's version, because dpkg sorts `1.2` before `1.2.0`. It is 0 for
   * other files.
   */
  numberCount: number;
  /** The text that follows a release, such as `post1`, `p2` or `+dfsg`, as numbers that sort in the right order. */
  postRelease: number[];
  /** A package's revision, such as the `3` in `1.2-3`, as numbers that sort in the right order. */
  revision: number[];
  /** The text after the version, such as `-linux-x64`. */
  rest: string;
}

/** Replaces `dev` in a version such as `1.0-dev`. `!` sorts before every letter, so `dev` comes before `alpha`. */
const DEV = '!';
/** Stands for a missing pre-release identifier. It sorts before all real identifiers, so `rc1` is before `rc1.1`. */
const END = -1;
/** Stands for PEP 440's `.dev`, which sorts even earlier: `a1.dev2` is before `a1`. */
const BELOW_END = -2;

/**
 * Maps other spellings of a pre-release stage to one identifier, so that the stages sort
 * alphabetically in the right order.
 */
const STAGES: Record<string, string> = {
  dev: DEV,
  a: 'alpha',
  b: 'beta',
  m: 'milestone',
  c: 'rc',
  cr: 'rc',
  candidate: 'rc',
};
const STAGE =
  /^([-._~ ]?)(?:build-(?=snapshot))?(dev|alpha|beta|milestone|pre(?:view)?|candidate|rc|cr|snapshot|[abcm](?=\d{1,3}(?![a-z\d])))(?![a-z])(?:[-._ ]?(\d+))?/i;
const RELEASE = /^[-._](final|ga|release|stable)(?![a-z])/i;
const POST_RELEASE = /^(?:[-._]?(?:post|sp|rev|r(?=\d))(?![a-z])[-._]?\d*|(?:_\d+(?![a-z]))+)/i;
/** Words for a platform or a kind of download. They end the version, and are not pre-release identifiers. */
const BUILD_WORDS = [
  'linux|win(?:dows)?|mac(?:os)?x?|osx|darwin|android|ios|(?:free|open|net)bsd|ubuntu|debian|fedora|alpine|centos',
  '(?:many|musl)linux|mingw|msvc|gnu|musl|unknown|pc|apple|aix|sunos|el|fc(?=\\d\\d(?![a-z\\d]))|x(?=86|64|32)|i(?=[36]86)|ia|amd|arm(?:hf|el|v\\d+l?)?',
  'aarch|ppc(?:64(?:le|el))?|s390x|riscv|wasm|universal|noarch|all|any|py|cp|pp|none|generic|intel|\\d\\d-?bit|jre|jdk',
  'bin|src|sources?|orig|javadoc|docs?|setup|install(?:er)?|portable|full|static|shared|debug|headless|desktop|server|embed|nts',
  'tar|zip|exe|dmg|pkg|msi|appimage',
].join('|');
const BUILD_WORD = new RegExp(`[-._](?:${BUILD_WORDS})(?![a-z])`, 'i');

const LANGUAGE = /-[a-z]{2}-[A-Z]{2}(?![A-Za-z\d])/;
const LATE_STAGE = /-(alpha|beta|rc)[-.]?\d*$/i;

const PACKAGE = /\.(u?deb|dsc|changes|buildinfo|rpm|apk|ipk|(debian|pkg)\.tar\.\w+)$/i;
const DEBIAN_NAME = /^[^_]+(?<!x86)_(?=\d)/;
const PLAIN_TAG = /^v?\d+\.\d+\.\d+-/;
const NUMBERS = /(?:(\d+)(?::|%3a))?(\d+(?:\.\d+)*)/gi;

/**
 * Removes the extension. In `kit-1.0.0-alpha.beta`, `kit-1.2.3-rc1` and `1.2.post1`, the last dotted part is kept,
 * because it belongs to the version.
 */
function withoutExtension(name: string, isFolder: boolean): string {
  const end = stemLength(name, isFolder);
  const ending = name.slice(end);
  const isVersion =
    /^\.(?!7z$)\d|[-+~]/.test(ending) || [STAGE, POST_RELEASE].some((part) => part.exec(ending)?.[0] === ending);
  return isVersion || (PLAIN_TAG.test(name) && kindOf(name, false) === 'file') ? name : name.slice(0, end);
}

/**
 * Rewrites unusual ways to write a version: `1_84_0` becomes `1.84.0`, and Ruby's `2.0.0-p81` becomes `2.0.0p81`.
 * In `actor_2.13-2.7.0`, Scala's own version `2.13` becomes `s213`, so that `2.7.0` is taken as the file's version.
 */
function inUsualSpelling(stem: string): string {
  if (PLAIN_TAG.test(stem)) return stem;
  return /\d\.\d/.test(stem)
    ? stem.replace(/(?<=\d)-p(?=\d+(?![a-z\d]))/, 'p').replace(/(?<=[a-z])_2\.(1[0-3])(?=-\d+\.\d+\.\d)/, '_s2$1')
    : stem.replace(/(?<![a-z\d])\d+(_\d+){2,}(?![a-z\d])/i, (numbers) => numbers.replaceAll('_', '.'));
}

/** Returns the offset of the first word for a platform or a language, such as `-linux` or `-en-US`, or -1. */
function buildWordOffset(text: string): number {
  const word = text.search(BUILD_WORD);
  const language = text.search(LANGUAGE);
  return language >= 0 && (word < 0 || language < word) ? language : word;
}

/**
 * Chooses the number that is most likely the version.
 * A name can have several, as in `7zip-23.01` and `app-9-macos10.15`.
 */
function findNumbers(stem: string, isPackage: boolean): RegExpExecArray | undefined {
  const all = allMatches(NUMBERS, stem);
  const start = isPackage ? DEBIAN_NAME.exec(stem)?.[0].length : undefined;
  const textBefore = ({ index }: RegExpExecArray): string => stem.slice(0, index);
  const standsAlone = (match: RegExpExecArray): boolean => /(^|[^\p{L}])v?$/iu.test(textBefore(match));
  const isDotted = (match: RegExpExecArray): boolean => match[2].includes('.');
  const build = all.length > 1 && standsAlone(all[0]) ? stem.slice(all[0].index).search(BUILD_WORD) : -1;
  const candidates = build < 0 ? all : all.filter(({ index }) => index < all[0].index + build);
  return (
    all.find(({ index }) => index === start) ??
    candidates.find((match) => isDotted(match) && standsAlone(match)) ??
    candidates.find(isDotted) ??
    candidates.find((match) => standsAlone(match) && /v$/i.test(textBefore(match))) ??
    candidates.find((match) => standsAlone(match) && !(match.index === 0 && /^\d+\p{L}/u.test(stem))) ??
    candidates.at(0)
  );
}

const identifiersOf = (text: string): Identifier[] =>
  text
    .split('.')
    .filter((part) => part !== '')
    .map((part) => (/^\d+$/.test(part) ? Number(part) : part));

/**
 * Reads a pre-release such as `-rc.1` at the start of `tail`. Returns its parts, `['rc', 1]`, and the text after it.
 */
function readPreRelease(tail: string, hasRevisions: boolean): [Identifier[], string] {
  const stage = STAGE.exec(tail);
  if (stage) {
    const [whole, separator, word, number] = stage;
    const [more] = /^(\.[a-z\d]+)*/i.exec(tail.slice(whole.length)) as RegExpExecArray;
    const dev = separator === '-' ? null : /^\.dev(\d*)$/i.exec(more);
    const identifiers = dev ? [BELOW_END, Number(dev[1])] : identifiersOf(more);
    const name = STAGES[word.toLowerCase()] ?? word.toLowerCase();
    return [[name, ...identifiersOf(number ?? ''), ...identifiers], tail.slice(whole.length + more.length)];
  }
  const isRevision = hasRevisions && /^-\d/.test(tail);
  const other = isRevision || POST_RELEASE.test(tail) ? null : /^-([a-z\d.-]+)|^~([a-z\d.]*)/i.exec(tail);
  return other ? [identifiersOf(other[1] ?? (other[2] || '0')), tail.slice(other[0].length)] : [[], tail];
}

/**
 * Reads the pre-release of a name that is only a version, such as `v1.0.0-x.1`, by the rules of SemVer. As an
 * exception, a first identifier such as `rc10` is split into a stage and a number, so that it sorts after `rc2`.
 */
function readTag(tail: string): [Identifier[], string] {
  const [whole = '', first = '', others = ''] = /^(-[a-z\d-]+)((?:\.[a-z\d-]+)*)/i.exec(tail) ?? [];
  const leading = STAGE.exec(first)?.[0] === first ? readPreRelease(first, false)[0] : identifiersOf(first.slice(1));
  return [[...leading, ...identifiersOf(others)], tail.slice(whole.length)];
}

const weightOf = (sign: string): number => (sign === '~' ? -1 : sign.charCodeAt(0) + (/[a-z]/i.test(sign) ? 0 : 256));

/**
 * Converts a text to numbers that sort as in dpkg. Digits compare by value. `~` sorts before the end of the text, then
 * come letters, and then all other characters.
 */
function weightsOf(text: string): number[] {
  const weights: number[] = [];
  for (const [, signs, digits] of allMatches(/(?!$)(\D*)(\d*)/g, text)) {
    for (const sign of signs) weights.push(weightOf(sign));
    weights.push(0, Number(digits));
  }
  return weights;
}

export function versionIn(name: string, isFolder: boolean): NameVersion | undefined {
  const isPackage = PACKAGE.test(name);
  const rawStem = withoutExtension(name, isFolder);
  const stem = isPackage ? rawStem : inUsualSpelling(rawStem);
  const found = findNumbers(stem, isPackage);
  if (!found) return undefined;
  const [head, epoch = '0', dotted] = found;
  const numbers = dotted.split('.').map(Number);
  const after = stem.slice(found.index + head.length);
  const build = PLAIN_TAG.test(stem) ? after.search(BUILD_WORD) : buildWordOffset(after);
  const lateStage = build < 0 ? undefined : LATE_STAGE.exec(after.slice(build))?.[0];
  const tail = (build < 0 ? after : after.slice(0, build)).replace(RELEASE, '');
  // In SemVer, `1.0.0-1` is a pre-release. In a package's name it is a revision.
  const hasRevisions = isPackage || numbers.length !== 3 || build >= 0 || /[_~]/.test(stem[found.index - 1] + tail);
  const [preRelease, left] =
    PLAIN_TAG.test(stem) && !hasRevisions && !POST_RELEASE.test(tail)
      ? readTag(tail)
      : readPreRelease(tail, hasRevisions);
  const later = POST_RELEASE.exec(left)?.[0] ?? /^[a-z\d.+~]*/i.exec(left)?.[0] ?? '';
  const [hyphenated = '', revision = ''] = /^-(\d[a-z\d.+~-]*)/i.exec(left.slice(later.length)) ?? [];
  const length = tail.length - left.length + later.length + hyphenated.length;
  return {
    before: stem
      .slice(0, found.index)
      .replace(/(^|[^\p{L}])v$/iu, '$1')
      .replace(/[-_. ]+$/, ''),
    text: head.replace(/%3a/i, ':') + tail.slice(0, length),
    numbers: [Number(epoch), ...numbers],
    preRelease: preRelease.length === 0 && lateStage ? readPreRelease(lateStage, false)[0] : preRelease,
    numberCount: isPackage ? numbers.length : 0,
    postRelease: weightsOf(later),
    revision: weightsOf(revision),
    rest: tail.slice(length) + (build < 0 ? '' : after.slice(build)),
  };
}

function compareLists<T>(a: T[], b: T[], missing: T, compare: (a: T, b: T) => number): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const result = compare(a[index] ?? missing, b[index] ?? missing);
    if (result !== 0) return result;
  }
  return 0;
}

/** As in SemVer, numbers sort before words. */
function compareIdentifiers(a: Identifier, b: Identifier): number {
  if (typeof a === typeof b) return ascending(a, b);
  return typeof a === 'number' ? -1 : 1;
}

export function compareVersions(a: NameVersion, b: NameVersion): number {
  return (
    compareLists(a.numbers, b.numbers, 0, ascending) ||
    Number(a.preRelease.length === 0) - Number(b.preRelease.length === 0) ||
    compareLists(a.preRelease, b.preRelease, END, compareIdentifiers) ||
    a.numberCount - b.numberCount ||
    compareLists(a.postRelease, b.postRelease, 0, ascending) ||
    compareLists(a.revision, b.revision, 0, ascending)
  );
}
