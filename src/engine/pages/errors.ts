// The reasons why a pages.yaml cannot be read. Each is worded twice: as a message for the window, and as a line that
// `orderdir check` prints. Scripts may compare those lines, so they must not be reworded.
import type { Message } from '../../messages/message.ts';
import { type ErrorCode, OrderDirError } from '../errors.ts';

export type PagesErrorReason =
  | { kind: 'tooManyEntries'; limit: number }
  | { kind: 'tooComplex' }
  | { kind: 'tooDeep'; line: number; limit: number }
  | { kind: 'unknownKey'; line: number; key: string }
  | { kind: 'invalidYaml'; line: number; details: string }
  | { kind: 'invalidDefaultOrder'; line: number; allowed: string }
  | {
      kind: 'notText' | 'noOrder' | 'notOneName' | 'mergeConflict' | 'severalDocuments' | 'orderNotAList';
      line: number;
    };

function commandLineCause(reason: PagesErrorReason): string {
  switch (reason.kind) {
    case 'tooManyEntries':
      return `it has more than ${reason.limit.toLocaleString('en')} entries`;
    case 'tooComplex':
      return 'it is too long for a layout like this; write it with one name on each line, plain or in quotes';
    case 'tooDeep':
      return `it is nested more than ${reason.limit} deep`;
    case 'unknownKey':
      return `the key "${reason.key}" is not "order" or "defaultOrder"`;
    case 'invalidYaml':
      return reason.details;
    case 'invalidDefaultOrder':
      return `"defaultOrder" must be one of ${reason.allowed}`;
    case 'notText':
      return 'it holds bytes that are not text';
    case 'noOrder':
      return 'it has no "order" or "defaultOrder" key';
    case 'notOneName':
      return 'an entry must be one name; put it in quotes';
    case 'mergeConflict':
      return 'it holds merge conflict markers';
    case 'severalDocuments':
      return 'it holds several YAML documents';
    case 'orderNotAList':
      return '"order" must be a list, with "- " before each name';
  }
}

function windowMessage({ kind, ...values }: PagesErrorReason): Message {
  return { code: `pages.error.${kind}`, values };
}

export function pagesError(code: ErrorCode, reason: PagesErrorReason): OrderDirError {
  const { line } = reason as { line?: number };
  const cause = commandLineCause(reason);
  const plainText = line === undefined ? cause : `line ${line}: ${cause}`;
  return new OrderDirError(code, windowMessage(reason), { plainText });
}
