// Measures the time from starting a file manager until it shows a folder, by watching the pixels on the screen.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { medianOf, report } from './measure.ts';
import { folderOf } from './names.ts';
import { APP_ARGUMENTS } from './running-app.ts';

const SCREEN_WIDTH = 1280;
const SCREEN_HEIGHT = 800;
/** A program has finished loading when its list has not changed, and it has been idle, for this long. */
const QUIET_MS = 3000;
const TIMEOUT_MS = 60_000;
const RUNS = 5;
/** The file managers to compare with, and the number of runs for each. */
const OTHER_MANAGERS = { dolphin: RUNS, nautilus: 1 };
/** The other file managers need minutes for a larger folder. */
const MAX_SIZE_FOR_OTHERS = 100_000;

const isInstalled = (command: string): boolean => spawnSync('which', [command]).status === 0;

/** Returns the fields of /proc/PID/stat that follow the program's name, or none if the process has ended. */
function statFieldsOf(pid: string): number[] {
  try {
    const line = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    return line
      .slice(line.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
  } catch {
    return [];
  }
}

/** Returns the total processor time, in clock ticks, of all processes in a Unix session. */
function cpuTicksOf(sessionId: number | undefined): number {
  let total = 0;
  for (const pid of fs.readdirSync('/proc').filter(Number)) {
    const fields = statFieldsOf(pid);
    // Field 3 is the session id, field 11 the time in user mode, and field 12 the time in the kernel.
    if (fields[3] === sessionId) total += fields[11] + fields[12];
  }
  return total;
}

/**
 * Waits until the screen has stopped changing and the program is idle. Returns the time at which the upper left part of
 * the file list last changed, or Infinity after a timeout. `screenPath` is the file in which Xvfb keeps its pixels.
 */
async function watchScreen(program: ChildProcess, screenPath: string): Promise<number> {
  const file = fs.openSync(screenPath, 'r');
  const firstPixel = fs.fstatSync(file).size - SCREEN_WIDTH * SCREEN_HEIGHT * 4;
  // Sample every fifth line of an area of 350 × 200 pixels that starts at x = 300, y = 200. A pixel has 4 bytes.
  const readLines = (): Buffer[] =>
    Array.from({ length: 40 }, (_, index) => {
      const line = Buffer.alloc(350 * 4);
      fs.readSync(file, line, 0, line.length, firstPixel + ((200 + index * 5) * SCREEN_WIDTH + 300) * 4);
      return line;
    });
  const start = performance.now();
  let previousLines = readLines();
  let previousTicks = 0;
  let lastChangeAt = 0;
  let lastBusyAt = 0;
  let now = 0;
  for (let round = 0; now < TIMEOUT_MS && now - Math.max(lastChangeAt, lastBusyAt) < QUIET_MS; round++) {
    await delay(50);
    now = performance.now() - start;
    const lines = readLines();
    if (lines.filter((line, index) => !line.equals(previousLines[index])).length > 5) lastChangeAt = now;
    previousLines = lines;
    // Check the processor time only in every tenth round.
    if (round % 10 > 0) continue;
    const ticks = cpuTicksOf(program.pid);
    if (ticks - previousTicks > 10) lastBusyAt = now;
    previousTicks = ticks;
  }
  fs.closeSync(file);
  return now < TIMEOUT_MS ? Math.round(lastChangeAt) : Infinity;
}

/** Starts a file manager with its own display and home folder, and returns the time until it shows its list. */
async function timeToScreen(command: string[]): Promise<number> {
  const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-home-'));
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', `${SCREEN_WIDTH}x${SCREEN_HEIGHT}x24`, '-fbdir', home],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [display] = await once(server.stdout, 'data');
  // Set a real locale. In the C locale, the other file managers do not sort numbers by value, which is less work.
  const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${String(display).trim()}`, LC_ALL: 'en_US.UTF-8' };
  const program = spawn('dbus-run-session', ['--', ...command], { env, detached: true, stdio: 'ignore' });
  try {
    return await watchScreen(program, join(home, 'Xvfb_screen0'));
  } finally {
    spawnSync('pkill', ['-KILL', '-s', String(program.pid)]);
    server.kill();
    await once(server, 'exit');
    // The other file managers start desktop services, which mount these folders.
    for (const mount of ['.cache/doc', '.cache/gvfs', '.gvfs']) spawnSync('fusermount', ['-uz', join(home, mount)]);
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function benchLaunch(sizes: number[]): Promise<void> {
  if (!['Xvfb', 'dbus-run-session'].every(isInstalled))
    return report('launch', { skipped: 'because it needs Xvfb and dbus-run-session' });
  const orderDir = [process.env.ELECTRON_EXEC_PATH as string, ...APP_ARGUMENTS];
  for (const size of [0, ...sizes]) {
    const time = (command: string[], runs: number): Promise<number> =>
      medianOf(runs, () => timeToScreen([...command, folderOf(size)]));
    const figures: Record<string, number> = { OrderDir: await time(orderDir, RUNS) };
    if (size > 0 && size <= MAX_SIZE_FOR_OTHERS) {
      for (const [manager, runs] of Object.entries(OTHER_MANAGERS))
        if (isInstalled(manager)) figures[manager] = await time([manager], runs);
    }
    report(`launch ${size} (ms)`, figures);
  }
}
