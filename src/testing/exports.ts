import fs from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, type TestContext, vi } from 'vitest';
import { appDataFolder } from '../disk/app-data/app-data.ts';
import { exportDir, orderDir } from '../library/index.ts';
import { APP_DATA_VARIABLE } from './app-data.ts';
import { mountDrive } from './drives.ts';
import { fill } from './folders.ts';
import { TestQueue } from './jobs.ts';
import { english, failureTextsOf, setUpJobs } from './unit.ts';

async function sourcesIn(folder: string): Promise<unknown[]> {
  const sources = [];
  for (const { name, type } of (await orderDir(folder)).entries) {
    const path = join(folder, name);
    sources.push({ path, children: type === 'folder' ? await sourcesIn(path) : undefined });
  }
  return sources;
}

/**
 * Creates `items`, which must include a folder named `c`. Returns two ways to export that folder: the window's job and
 * the library. Both use the same app data, as they do for a user.
 */
export function exportsOf(items: Parameters<typeof fill>[1]) {
  const { folder, data, at, trashed } = setUpJobs(items);
  vi.stubEnv(APP_DATA_VARIABLE, data);
  const jobs = new TestQueue(appDataFolder());
  const questions = [];
  let answers: string[] = [];
  jobs.answer = (question) => {
    questions.push(question);
    return answers.length > 0 ? { choice: answers.shift() } : undefined;
  };

  /**
   * Runs the window's export job and returns its status. `choices` answers the job's questions in turn. Any
   * further question is cancelled.
   */
  const runJob = async (to: string, { as = 'copies', choices = [], folder = at('c'), ...more } = {}) => {
    answers = [...choices];
    return jobs.run('export', [], undefined, { as, to, folder, sources: await sourcesIn(folder), ...more });
  };

  /**
   * Both ways to export return the text that the user would see, and reject if the export fails.
   * The library always uses `force`.
   */
  const exportWith = {
    async window(to: string, options = {}): Promise<string> {
      const status = await runJob(to, options);
      if (status.state !== 'done') throw new Error(`${status.state}: ${failureTextsOf(status).join('\n')}`);
      return english(status.outcome);
    },
    async library(to: string, { as = 'copies', folder = at('c') } = {}): Promise<string> {
      // `whileRunning` hooks its listener into `isCancelled`, so this call runs that listener.
      const onProgress = () => jobs.isCancelled();
      const { warnings } = await exportDir(folder, {}, { as, to, recursive: true, force: true, onProgress });
      return warnings.join('\n');
    },
  };

  return {
    folder,
    at,
    trashed,
    jobs,
    questions,
    runJob,
    exportWith,
    /** Calls `listener` often while the window or the library exports. */
    whileRunning(listener: () => void): void {
      jobs.isCancelled = () => {
        listener();
        return false;
      };
    },
    reorder: (...names: string[]) => fill(at('c'), { 'pages.yaml': `order: [${names.join(', ')}]` }),
    forgetRecords: () => fs.rmSync(jobs.stores.exports, { recursive: true }),
  };
}

/** Mounts a new drive of 16 MiB that the test can unmount. The test is skipped where mounting is not possible. */
export function stickFor(context: TestContext, type: Parameters<typeof mountDrive>[0]) {
  const stick = mountDrive(type);
  context.skip(!stick, 'it needs Linux, and the right to mount');
  onTestFinished(stick.remove);
  return stick;
}
