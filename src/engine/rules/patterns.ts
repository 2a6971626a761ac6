import picomatch from 'picomatch/posix.js';
import { RE2JS } from 're2js';
import { message } from '../../messages/message.ts';
import { messageOf, OrderDirError } from '../errors.ts';

type TextTest = (text: string) => boolean;

/** The pattern must match the whole text. RE2 runs in linear time, so no pattern can hang the program. */
export function compileRegex(source: string): TextTest {
  try {
    const pattern = RE2JS.compile(source, RE2JS.DOTALL);
    return (text) => pattern.matches(text);
  } catch (error) {
    const details = messageOf(error).replace('error parsing regexp: ', '');
    throw new OrderDirError('invalid', message('spec.invalidRegex', { details }), { plainText: `regex: ${details}` });
  }
}

/** Globs also run on RE2. As a native RegExp, `*a*a*a*a*b` can backtrack for hours. */
export function compileGlob(glob: string): TextTest {
  if (glob === '')
    throw new OrderDirError('invalid', message('spec.emptyGlob'), { plainText: 'glob: must not be empty' });
  const { source } = picomatch.makeRe(glob, {
    dot: true,
    noextglob: true,
    nonegate: true,
    fastpaths: false,
    posix: true,
  });
  // RE2 has no lookaheads. picomatch uses them only to reject `.`, `..` and empty parts, which real paths do not have.
  return compileRegex(withoutLookaheads(source));
}

/**
 * Returns a test for a path with `/` between its parts.
 * The test passes if a glob matches the whole path or its last part.
 */
export function compilePathGlobs(globs: string[]): TextTest {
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
