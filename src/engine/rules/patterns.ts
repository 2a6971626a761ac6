import picomatch from 'picomatch/posix.js';
import { RE2JS } from 're2js';
import { messageOf, OrderDirError } from '../errors.ts';

type Test = (text: string) => boolean;

/** Matches a whole text in linear time, so no pattern can hang the program. */
export function compileRegex(source: string): Test {
  try {
    const pattern = RE2JS.compile(source, RE2JS.DOTALL);
    return (text) => pattern.matches(text);
  } catch (error) {
    throw new OrderDirError('invalid', `regex: ${messageOf(error).replace('error parsing regexp: ', '')}`);
  }
}

/** Globs run on the same linear engine: `*a*a*a*a*b` as a native RegExp backtracks for hours. */
export function compileGlob(glob: string): Test {
  if (glob === '') throw new OrderDirError('invalid', 'glob: must not be empty');
  const { source } = picomatch.makeRe(glob, {
    dot: true,
    noextglob: true,
    nonegate: true,
    fastpaths: false,
    posix: true,
  });
  // These lookaheads only keep `.`, `..` and empty parts from matching, and no real path has those.
  return compileRegex(withoutLookaheads(source));
}

/** Takes a path with `/` between its parts, which matches as a whole or by its last name. */
export function compilePathGlobs(globs: string[]): Test {
  const tests = globs.map((glob) => compileGlob(glob.replace(/\/$/, '')));
  return (path) => tests.some((test) => test(path) || test(path.slice(path.lastIndexOf('/') + 1)));
}

function withoutLookaheads(source: string): string {
  let result = '';
  let depth = 0;
  for (const token of source.match(/\\.|\[(?:\\.|[^\]])*\]|\(\?[!=]|./gs) ?? []) {
    if (token === '(?!' || token === '(?=' || (depth > 0 && token === '(')) depth++;
    else if (depth === 0) result += token;
    else if (token === ')') depth--;
  }
  return result;
}
