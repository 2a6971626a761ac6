import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, type TestContext, vi } from 'vitest';
import { type OrderSpec, orderDir } from '../library/index.ts';
import { toEnglish } from '../messages/format.ts';
import type { Message } from '../messages/message.ts';
import { mountDrive, mountSmallDrive } from './drives.ts';
import { fill, newFolder, removeFolder } from './folders.ts';
import { contentsOf, TestQueue, trashedFrom } from './jobs.ts';

/**
 * Creates a temporary folder with the items, which is removed after the test. `pages` is the content of its pages.yaml.
 */
export function folderWith(items: Parameters<typeof fill>[1], pages?: string | Uint8Array | null): string {
  const folder = fill(newFolder(), items);
  onTestFinished(() => removeFolder(folder));
  return pages === undefined || pages === null ? folder : fill(folder, { 'pages.yaml': pages });
}

/** The English text of a message, such as a job's label or outcome. An absent message stays undefined. */
export const english = (text: Message | string | undefined): string | undefined =>
  typeof text === 'object' ? toEnglish(text) : text;

/** Returns a folder's names in the order that the library gives. */
export const namesIn = async (folder: string, spec?: OrderSpec) =>
  (await orderDir(folder, spec)).entries.map(({ name }) => name);

export const casesOf = (name: string) => JSON.parse(fs.readFileSync(`fixtures/conformance/${name}.json`, 'utf8')).cases;

/**
 * Creates a folder with the items, and a job queue with its own app data and trash. `at(name)` gives an item's path.
 */
export function setUpJobs(items: Parameters<typeof fill>[1]) {
  const folder = folderWith(items);
  const data = folderWith([]);
  vi.stubEnv('XDG_DATA_HOME', data);
  const trashed = () => (fs.existsSync(join(data, 'Trash')) ? contentsOf(join(data, 'Trash/files')) : {});
  return { folder, data, trashed, jobs: new TestQueue(data), at: (name: string) => join(folder, name) };
}

/** Creates a folder on a different drive than the other test folders. Returns undefined if there is no such drive. */
export function folderOnOtherDrive(): string | undefined {
  if (
    process.platform !== 'linux' ||
    !fs.existsSync('/dev/shm') ||
    fs.statSync('/dev/shm').dev === fs.statSync(tmpdir()).dev
  )
    return undefined;
  const folder = fs.mkdtempSync('/dev/shm/orderdir-test-');
  onTestFinished(() => {
    removeFolder(folder);
    for (const { file, info } of trashedFrom(folder)) for (const path of [file, info]) removeFolder(path);
  });
  return folder;
}

/** Why the items of a job failed, in English. */
export const failureTextsOf = (status) => status.failures.map(({ message }) => english(message));

/** Mounts a new drive and returns its path. Skips the test if no drive can be mounted. */
export function driveFor(context: TestContext, type: Parameters<typeof mountDrive>[0]): string {
  const drive = mountDrive(type);
  context.skip(!drive, 'it needs Linux, and the right to mount');
  onTestFinished(drive.remove);
  return drive.path;
}

/** Mounts a drive that can be filled and unplugged. Skips the test if no drive can be mounted. */
export function smallDriveFor(context: TestContext, megabytes?: number) {
  const drive = mountSmallDrive(megabytes);
  context.skip(!drive, 'it needs Linux, and the right to mount');
  onTestFinished(drive.remove);
  return drive;
}
