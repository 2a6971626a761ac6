import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/unit.ts';

const examples = Array.from(
  fs.readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.each(examples.map((code, index) => [index + 1, code]))('example %i prints what its comments say', (_, code) => {
  const cwd = folderWith(['book/ch2.md', 'book/ch10.md', 'book/intro.md', 'book/art/map.png']);
  for (const part of ['package.json', 'out/library'])
    fs.cpSync(part, join(cwd, 'node_modules/orderdir', part), { recursive: true });
  const stdout = Array.from(code.matchAll(/; \/\/ (.*\n)/g), ([, line]) => line).join('');
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', code], { cwd, encoding: 'utf8' })).toMatchObject({
    stdout,
    stderr: '',
  });
});
