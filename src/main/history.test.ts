import { expect, test } from 'vitest';
import { History } from './history.ts';

const move = (from, to) => ({ path: to, label: from, reversals: [{ kind: 'move', path: `${to}/a`, to: `${from}/a` }] });

test('a move waits for a later one into the same folder', () => {
  const history = new History();
  history.record(move('/A', '/B'));
  history.record(move('/C', '/B'));
  const [first, second] = [history.next('undo', '/A'), history.next('undo', '/C')];
  expect([history.blockerOf('undo', first), history.blockerOf('undo', second)]).toEqual([second, undefined]);
  history.travelled('undo', second, [], move('/B', '/C'));
  expect(history.blockerOf('undo', first)).toBeUndefined();
});

test('large orders push out only other orders', () => {
  const history = new History();
  const change = { before: null, after: new Uint8Array(40 * 2 ** 20) };
  history.record(move('/A', '/B'));
  for (const path of ['/old', '/new'])
    history.record({ path, label: path, reversals: [{ kind: 'order', path, change }] });
  expect(['/A', '/old', '/new'].map((folder) => history.next('undo', folder)?.label)).toEqual([
    '/A',
    undefined,
    '/new',
  ]);
});
