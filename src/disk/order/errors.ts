// The errors of reading and writing pages.yaml. Each has two wordings: a message for the window, and a `plainText` for
// the command line and the library. Scripts may compare the plain texts, so those must not be reworded.

import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { shortCauseOf } from '../../engine/short-cause.ts';
import { message } from '../../messages/message.ts';
import { describeFailure } from '../fs/errors.ts';

export const notRegularFileError = (): OrderDirError =>
  new OrderDirError('foreign-file', message('disk.notRegularFile'), { plainText: 'it is not a regular file' });

export const fileTooLargeError = (): OrderDirError =>
  new OrderDirError('too-large', message('savedOrder.cause.fileTooLarge'), { plainText: 'it is larger than 32 MB' });

export const orderTooLargeError = (): OrderDirError =>
  new OrderDirError('too-large', message('savedOrder.cause.orderTooLarge'), {
    plainText: `${PAGES_FILE} would pass its limit of 32 MB or 1,000,000 entries`,
  });

export const workflowsFolderError = (): OrderDirError =>
  new OrderDirError('foreign-file', message('savedOrder.cause.workflowsFolder'), {
    plainText: `GitHub would run a ${PAGES_FILE} here as a workflow`,
  });

export const changedWhileSavingError = (): OrderDirError =>
  new OrderDirError('conflict', message('savedOrder.cause.changedWhileSaving'), {
    plainText: `${PAGES_FILE} was changed by another program, and is left as it is`,
  });

export const lockTimeoutError = (): OrderDirError =>
  new OrderDirError('conflict', message('savedOrder.cause.locked'), { plainText: 'another program is changing it' });

export const cannotReadError = (cause: unknown): OrderDirError =>
  describeFailure(cause, message('savedOrder.cannotRead'), PAGES_FILE);

/** Runs `work`. If it throws, the error is wrapped in one that starts with "The order was not saved". */
export async function savingOrder<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    const { code, userMessage } = describeFailure(cause, message('savedOrder.notSaved'));
    // Use the whole text of our own errors. `shortCauseOf` would drop the file's name from "pages.yaml: line 1: …".
    const causeText = cause instanceof OrderDirError ? cause.message : shortCauseOf(cause);
    throw new OrderDirError(code, userMessage, { cause, plainText: `The order was not saved: ${causeText}` });
  }
}
