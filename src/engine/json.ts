import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { messageOf, OrderDirError } from './errors.ts';
import { logUnexpected } from './log.ts';
import { lineAt, withLineFeeds } from './text.ts';

/**
 * Returns the line and cause of a syntax error.
 * `JSON.parse` does not always give the position, so a second parser is used.
 */
function locateError(text: string): string | undefined {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch (error) {
    // The parser overflows the stack on very deep nesting. The errors that it found before that are still valid.
    logUnexpected('Locating a JSON error', error, ['RangeError']);
  }
  if (errors.length === 0) return undefined;
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  return `line ${lineAt(text, errors[0].offset)}: ${cause.toLowerCase()}`;
}

/** Like `JSON.parse`, but the error names the line and the cause. */
export function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new OrderDirError('invalid', `not valid JSON: ${locateError(withLineFeeds(source)) ?? messageOf(error)}`);
  }
}
