import { expect, test } from 'vitest';
import { message } from '../messages/message.ts';
import { OrderDirError } from './errors.ts';

test('the JSON of an error has only its name and its code', () => {
  const error = new OrderDirError('missing', message('system.missing'));
  expect(JSON.parse(JSON.stringify(error))).toEqual({ name: 'OrderDirError', code: 'missing' });
});

test('an error can be created without a text', () => {
  expect(new OrderDirError('invalid').message).toBe('');
});
