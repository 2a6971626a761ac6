import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { messageOf, OrderDirError } from './errors.ts';
import { logUnexpected } from './log.ts';
import { lineAt, withLineFeeds } from './text.ts';

/** `JSON.parse` does not always say where the fault is, so a second parser looks for it. */
function faultIn(text: string): string | undefined {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch (error) {
    // Nesting too deep for it; the faults before that still count.
    logUnexpected('Locating a JSON error', error, ['RangeError']);
  }
  if (errors.length === 0) return undefined;
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  return `line ${lineAt(text, errors[0].offset)}: ${cause.toLowerCase()}`;
}

/** Throws one line that says where and what the fault is. */
export function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new OrderDirError('invalid', `not valid JSON: ${faultIn(withLineFeeds(source)) ?? messageOf(error)}`);
  }
}
