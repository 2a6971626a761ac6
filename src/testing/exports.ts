import fs from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, type TestContext, vi } from 'vitest';
import { appDataFolder } from '../disk/app-data/app-data.ts';
import { exportDir, orderDir } from '../library/index.ts';
import { APP_DATA_VARIABLE } from './app-data.ts';
import { mountDrive } from './drives.ts';
import { fill } from './folders.ts';
import { TestQueue } from './jobs.ts';
import { jobsOn, messagesOf } from './unit.ts';

async function sourcesIn(folder: string): Promise<unknown[]> {
  const sources = [];
  for (const { name, type } of (await orderDir(folder)).entries) {
    const path = join(folder, name);
    sources.push({ path, children: type === 'folder' ? await sourcesIn(path) : undefined });
  }
  return sources;
}

/** Exports the folder `c` by the window's job and by the library, which share their app data as they do for a user. */
export function exportsOf(items: Parameters<typeof fill>[1]) {
  const { folder, data, at, trashed } = jobsOn(items);
  vi.stubEnv(APP_DATA_VARIABLE, data);
  const jobs = new TestQueue(appDataFolder());
  const questions = [];
  let answers: string[] = [];
  jobs.answer = (question) => {
    questions.push(question);
    return answers.length > 0 ? { choice: answers.shift() } : undefined;
  };

  /** Questions get the `choices` in turn, and are cancelled after that. Gives the job's status. */
  const job = async (to: string, { as = 'copies', choices = [], folder = at('c'), ...more } = {}) => {
    answers = [...choices];
    return jobs.run('export', [], undefined, { as, to, folder, sources: await sourcesIn(folder), ...more });
  };

  /** Each agrees to `choices`, gives what it tells the user, and rejects on a failure. */
  const faces = {
    async window(to: string, options = {}): Promise<string> {
      const status = await job(to, options);
      if (status.state !== 'done') throw new Error(`${status.state}: ${messagesOf(status).join('\n')}`);
      return status.outcome;
    },
    async library(to: string, { as = 'copies', folder = at('c') } = {}): Promise<string> {
      const onProgress = () => void jobs.isCancelled();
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
    job,
    faces,
    /** Calls `listener` often while an export of either face runs. */
    whileRunning(listener: () => void): void {
      jobs.isCancelled = () => void listener();
    },
    reorder: (...names: string[]) => fill(at('c'), { 'pages.yaml': `order: [${names.join(', ')}]` }),
    forgetRecords: () => fs.rmSync(jobs.stores.exports, { recursive: true }),
  };
}

/** A new drive of 16 MiB that can be unmounted. The test is skipped where none can be mounted. */
export function stickFor(context: TestContext, type: Parameters<typeof mountDrive>[0]) {
  const stick = mountDrive(type);
  context.skip(!stick, 'it needs Linux, and the right to mount');
  onTestFinished(stick.remove);
  return stick;
}
