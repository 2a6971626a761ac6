import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { medianOf, report } from './measure.ts';
import { folderOf } from './names.ts';
import { APP_ARGUMENTS } from './running-app.ts';

const [WIDTH, HEIGHT] = [1280, 800];
const QUIET_MS = 3000;
const LIMIT_MS = 60_000;
const RUNS = 5;
/** How often each is run. */
const PEERS = { dolphin: RUNS, nautilus: 1 };
/** Larger folders take the peers minutes. */
const PEERS_UP_TO = 100_000;

const isInstalled = (command: string): boolean => spawnSync('which', [command]).status === 0;

/** The processor time, in ticks, of every process in a session. */
function ticksOf(session: number | undefined): number {
  const lines = fs
    .readdirSync('/proc')
    .filter(Number)
    .map((pid) => {
      try {
        return fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
      } catch {
        return '';
      }
    });
  const fields = lines.map((line) =>
    line
      .slice(line.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number),
  );
  return fields.reduce((sum, field) => sum + (field[3] === session ? field[11] + field[12] : 0), 0);
}

/** When the upper left of the list last changed, waiting until both the screen and the program are quiet. */
async function watchScreen(program: ChildProcess, screen: string): Promise<number> {
  const file = fs.openSync(screen, 'r');
  const firstPixel = fs.fstatSync(file).size - WIDTH * HEIGHT * 4;
  const lines = (): Buffer[] =>
    Array.from({ length: 40 }, (_, at) => {
      const line = Buffer.alloc(350 * 4);
      fs.readSync(file, line, 0, line.length, firstPixel + ((200 + at * 5) * WIDTH + 300) * 4);
      return line;
    });
  const start = performance.now();
  let [seen, ticks, changed, busy, now] = [lines(), 0, 0, 0, 0];
  for (let round = 0; now < LIMIT_MS && now - Math.max(changed, busy) < QUIET_MS; round++) {
    await delay(50);
    now = performance.now() - start;
    const current = lines();
    if (current.filter((line, at) => !line.equals(seen[at])).length > 5) changed = now;
    seen = current;
    if (round % 10 > 0) continue;
    const total = ticksOf(program.pid);
    if (total - ticks > 10) busy = now;
    ticks = total;
  }
  fs.closeSync(file);
  return now < LIMIT_MS ? Math.round(changed) : Infinity;
}

/** Times any file manager from outside, on a display and a home folder of its own. */
async function timeToScreen(command: string[]): Promise<number> {
  const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-home-'));
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-fbdir', home], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await once(server.stdout, 'data');
  // Under the C locale the peers skip natural order.
  const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${String(display).trim()}`, LC_ALL: 'en_US.UTF-8' };
  const program = spawn('dbus-run-session', ['--', ...command], { env, detached: true, stdio: 'ignore' });
  try {
    return await watchScreen(program, join(home, 'Xvfb_screen0'));
  } finally {
    spawnSync('pkill', ['-KILL', '-s', String(program.pid)]);
    server.kill();
    await once(server, 'exit');
    // The desktop services that the peers start mount these.
    for (const mount of ['.cache/doc', '.cache/gvfs', '.gvfs']) spawnSync('fusermount', ['-uz', join(home, mount)]);
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function benchLaunch(sizes: number[]): Promise<void> {
  if (!['Xvfb', 'dbus-run-session'].every(isInstalled))
    return report('launch', { skipped: 'for want of Xvfb and dbus-run-session' });
  const orderDir = [process.env.ELECTRON_EXEC_PATH as string, ...APP_ARGUMENTS];
  for (const size of [0, ...sizes]) {
    const time = (command: string[], runs: number): Promise<number> =>
      medianOf(runs, () => timeToScreen([...command, folderOf(size)]));
    const figures: Record<string, number> = { OrderDir: await time(orderDir, RUNS) };
    for (const [peer, runs] of size > 0 && size <= PEERS_UP_TO ? Object.entries(PEERS) : [])
      if (isInstalled(peer)) figures[peer] = await time([peer], runs);
    report(`launch ${size} (ms)`, figures);
  }
}
