import fs from 'node:fs';
import { expect, test } from 'vitest';
import { withFailureMessage } from '../disk/fs/errors.ts';
import { OrderDirError } from '../engine/errors.ts';
import { setLogWriter } from '../engine/log.ts';
import { untranslated } from '../messages/message.ts';
import { captureOutcome } from './outcome.ts';

async function logOf(work: () => unknown): Promise<string> {
  let log = '';
  setLogWriter(({ details }) => {
    log += details;
  });
  await captureOutcome(work);
  return log;
}

function brokenCode(): never {
  throw new TypeError('a bug');
}

test('an unexpected error is logged with its stack', async () => {
  expect(await logOf(brokenCode)).toMatch(/^TypeError: a bug\n +at .*brokenCode/);
});

test('an unexpected error is logged even if it is wrapped in a message for the user', async () => {
  const log = await logOf(() => withFailureMessage(untranslated('Cannot save.'), brokenCode));
  expect(log).toMatch(/Cannot save\. a bug.*Caused by: TypeError: a bug\n +at [^\n]*brokenCode/s);
});

test('an error that is its own cause is logged', async () => {
  const error = new Error('a cycle');
  error.cause = error;
  expect(await logOf(() => Promise.reject(error))).toContain('a cycle');
});

test.each([
  ['an OrderDirError', () => Promise.reject(new OrderDirError('conflict', untranslated('Try again.')))],
  ['a missing file', () => withFailureMessage(untranslated('Cannot read.'), () => fs.statSync('no such file'))],
  ['a cancelled request', () => AbortSignal.abort().throwIfAborted()],
])('%s is not logged', async (_, work) => {
  expect(await logOf(work)).toBe('');
});
