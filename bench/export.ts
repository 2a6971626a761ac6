// Measures the time and memory of exports, and compares the times with `cp -a` and img2pdf.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { exportDir } from '../src/library/export-dir.ts';
import redirectAppData from '../src/testing/app-data.ts';
import { bestOf, median, report } from './measure.ts';
import { photo } from './photo.ts';

const RUNS = 5;
const CLI = resolve('out/library/cli.mjs');

process.on('exit', redirectAppData());

// With NODE_EXTRA_CA_CERTS set, Node reads all certificates at startup. That more than doubles its startup time.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A function to call, or a command with its arguments. */
type Contender = (() => unknown) | string[];

const isInstalled = (contender: Contender): boolean =>
  !Array.isArray(contender) || !spawnSync(contender[0], ['--version']).error;

const runContender = (contender: Contender): unknown =>
  Array.isArray(contender) ? execFileSync(contender[0], contender.slice(1), { env }) : contender();

/**
 * Times the contenders in turn, and prints their medians. Before each run, it removes `target` and flushes all writes.
 */
async function compare(subject: string, target: string, contenders: Record<string, Contender>): Promise<void> {
  const installed = Object.entries(contenders).filter(([, contender]) => isInstalled(contender));
  const times = installed.map((): number[] => []);
  for (let run = 0; run < RUNS; run++)
    for (const [index, [, contender]] of installed.entries()) {
      fs.rmSync(target, { recursive: true, force: true });
      execFileSync('sync');
      times[index].push(await bestOf(1, () => runContender(contender)));
    }
  report(`${subject} (ms)`, Object.fromEntries(installed.map(([name], index) => [name, median(times[index])])));
}

/**
 * Returns the peak memory of an export. The export runs in a new process, because the peak is known only per process.
 */
function peakMegabytes(folder: string, format: string, target: string): number {
  const script = `const { exportDir } = await import(${JSON.stringify(resolve('out/library/index.mjs'))});
    await exportDir(process.argv[1], {}, { as: process.argv[2], to: process.argv[3] });
    console.log(process.resourceUsage().maxRSS);`;
  fs.rmSync(target, { recursive: true, force: true });
  const kilobytes = execFileSync(process.execPath, ['--input-type=module', '-e', script, folder, format, target]);
  return Math.round(Number(kilobytes) / 1024);
}

export async function benchExport(): Promise<void> {
  const top = fs.mkdtempSync(join(tmpdir(), 'orderdir-export-'));
  const photos = join(top, 'photos');
  const notes = join(top, 'notes');
  const film = join(top, 'film');
  const target = join(top, 'target');
  const exportCommand = (folder: string, format: string): string[] => [
    process.execPath,
    CLI,
    'export',
    folder,
    '--as',
    format,
    '--to',
    target,
  ];
  try {
    for (const folder of [photos, notes, film]) fs.mkdirSync(folder);
    const picture = photo();
    const pictures = Array.from({ length: 200 }, (_, n) => join(photos, `photo ${n}.jpg`));
    for (const path of pictures) fs.writeFileSync(path, picture);
    for (let n = 0; n < 10_000; n++) fs.writeFileSync(join(notes, `note ${n}.txt`), randomBytes(4096));
    fs.writeFileSync(join(film, 'film.mkv'), '');
    fs.truncateSync(join(film, 'film.mkv'), 5e9);

    const photosLabel = `200 JPEGs of ${(picture.length / 1e6).toFixed(1)} MB`;
    // Measure memory before any export runs in this process, because a child process inherits its parent's peak.
    const peaks = (folder: string, ...formats: string[]): Record<string, number> =>
      Object.fromEntries(formats.map((format) => [format, peakMegabytes(folder, format, target)]));
    report(`peak memory for ${photosLabel} (MB)`, peaks(photos, 'copies', 'zip', 'pdf'));
    report('peak memory for one file of 5 GB (MB)', peaks(film, 'copies', 'zip'));
    for (const [subject, folder] of [
      [photosLabel, photos],
      ['10,000 files of 4 kB', notes],
    ])
      await compare(`copies of ${subject}`, target, {
        exportDir: () => exportDir(folder, {}, { as: 'copies', to: target }),
        command: exportCommand(folder, 'copies'),
        'cp -a': ['cp', '-a', folder, target],
      });
    await compare(`PDF of ${photosLabel}`, target, {
      command: exportCommand(photos, 'pdf'),
      img2pdf: ['img2pdf', '-o', target, ...pictures],
    });
  } finally {
    fs.rmSync(top, { recursive: true });
  }
}
