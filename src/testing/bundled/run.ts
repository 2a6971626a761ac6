// Runs the tests that use the disk from a single bundle, without Vitest's command. Arguments filter the test files.
import { startTests } from '@vitest/runner';
import redirectAppData from '../app-data.ts';

process.on('exit', redirectAppData());

const files = import.meta.glob('../../{cli,disk,export,jobs,library,views}/**/*.test.ts');
const counts = { pass: 0, fail: 0, skip: 0 };

function report({ name, tasks = [], type, result }, prefix = '') {
  const state = result?.state ?? 'skip';
  if (type === 'test') counts[state]++;
  else if (result?.errors) counts.fail++;
  if (state === 'fail' && result.errors)
    console.log(
      `FAILED ${prefix}${name}\n${result.errors.map(({ stack, diff }) => `${stack}\n${diff ?? ''}`).join('\n')}`,
    );
  for (const task of tasks) report(task, `${prefix}${name} > `);
}

const config = {
  root: '.',
  setupFiles: [],
  passWithNoTests: false,
  sequence: { seed: 1, hooks: 'stack', setupFiles: 'list' },
  maxConcurrency: 1,
  testTimeout: 300_000,
  hookTimeout: 60_000,
  retry: 0,
  tags: [],
};
const filters = process.argv.slice(2);
const wanted = Object.keys(files).filter((file) => filters.length === 0 || filters.some((each) => file.includes(each)));
for (const file of wanted) {
  console.log(file.replace('../..', 'src'));
  for (const result of await startTests([file], { config, importFile: (path) => files[path]() })) report(result);
}
console.log(`${counts.pass} passed, ${counts.fail} failed, ${counts.skip} skipped`);
process.exit(counts.fail > 0 || counts.pass === 0 ? 1 : 0);
