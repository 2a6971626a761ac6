import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../testing/unit.ts';
import { eject } from './eject.ts';
import { PROGRAMS } from './programs.ts';

const DRIVE_PATH = '/media/fake-stick';
const linuxTest = test.runIf(process.platform === 'linux');

/** Fakes a drive whose eject command prints `error` and fails `failures` times, and then succeeds. */
function fakeDrive(error: string, failures: number) {
  const attemptsFile = join(folderWith({ attempts: '' }), 'attempts');
  const countAttempts = () => fs.statSync(attemptsFile).size;
  const script = `
    const [file, error, failures] = process.argv.slice(1);
    fs.appendFileSync(file, 'x');
    if (fs.statSync(file).size <= Number(failures)) {
      console.error(error);
      process.exitCode = 1;
    }`;
  const command = [process.execPath, '-e', script, attemptsFile, error, String(failures)];
  vi.spyOn(PROGRAMS, 'ejectCommands').mockReturnValue([command]);
  // The only file that `eject` reads is the mount table.
  const mountTable = async () => (countAttempts() > failures ? '' : `/dev/fake ${DRIVE_PATH} vfat rw 0 0\n`);
  vi.spyOn(fs.promises, 'readFile').mockImplementation(mountTable);
  onTestFinished(() => {
    vi.restoreAllMocks();
  });
  return { countAttempts };
}

linuxTest.each([0, 1, 3])('a drive that is busy %i times is ejected', async (failures) => {
  const { countAttempts } = fakeDrive('target is busy', failures);
  await eject(DRIVE_PATH);
  expect(countAttempts()).toBe(failures + 1);
});

linuxTest('a drive that stays busy is reported after three retries, 300 ms apart', async () => {
  const { countAttempts } = fakeDrive('target is busy', Infinity);
  const start = performance.now();
  await expect(eject(DRIVE_PATH)).rejects.toMatchObject({ userMessage: { code: 'desktop.ejectBusy' } });
  expect(countAttempts()).toBe(4);
  expect(performance.now() - start).toBeGreaterThanOrEqual(900);
});

linuxTest('a failure other than "busy" is reported without a retry', async () => {
  const { countAttempts } = fakeDrive('must be superuser to unmount', Infinity);
  await expect(eject(DRIVE_PATH)).rejects.toMatchObject({ userMessage: { code: 'desktop.ejectRefused' } });
  expect(countAttempts()).toBe(1);
});
