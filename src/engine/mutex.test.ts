import { expect, test } from 'vitest';
import { Mutex } from './mutex.ts';

test('a task starts only when the earlier one has ended', async () => {
  const mutex = new Mutex();
  const events = [];
  const slow = mutex.run(async () => {
    await new Promise((resolve) => setImmediate(resolve));
    events.push('slow');
  });
  const quick = mutex.run(() => events.push('quick'));
  await Promise.all([slow, quick]);
  expect(events).toEqual(['slow', 'quick']);
});

test('a failed task does not stop the next one', async () => {
  const mutex = new Mutex();
  const failed = mutex.run(() => Promise.reject(new Error('broken')));
  const next = mutex.run(() => 'done');
  await expect(failed).rejects.toThrow('broken');
  expect(await next).toBe('done');
});
