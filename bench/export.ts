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

// Where this is set, Node reads every certificate at its start, which takes longer than the rest of it.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

type Contender = (() => unknown) | string[];

const isInstalled = (each: Contender): boolean => !Array.isArray(each) || !spawnSync(each[0], ['--version']).error;

/** Runs the functions and commands in turn, each on a clear target and with nothing left to write back. */
async function compare(subject: string, target: string, contenders: Record<string, Contender>): Promise<void> {
  const installed = Object.entries(contenders).filter(([, each]) => isInstalled(each));
  const times = installed.map((): number[] => []);
  for (let run = 0; run < RUNS; run++)
    for (const [at, [, each]] of installed.entries()) {
      fs.rmSync(target, { recursive: true, force: true });
      execFileSync('sync');
      times[at].push(await bestOf(1, Array.isArray(each) ? () => execFileSync(each[0], each.slice(1), { env }) : each));
    }
  report(`${subject} (ms)`, Object.fromEntries(installed.map(([name], at) => [name, median(times[at])])));
}

/** In a process of its own, as the figure is that of the whole process. */
function peakMegabytes(folder: string, as: string, to: string): number {
  const script = `const { exportDir } = await import(${JSON.stringify(resolve('out/library/index.mjs'))});
    await exportDir(process.argv[1], {}, { as: process.argv[2], to: process.argv[3] });
    console.log(process.resourceUsage().maxRSS);`;
  fs.rmSync(to, { recursive: true, force: true });
  return Math.round(
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', script, folder, as, to])) / 1024,
  );
}

export async function benchExport(): Promise<void> {
  const top = fs.mkdtempSync(join(tmpdir(), 'orderdir-export-'));
  const [photos, notes, film, target] = ['photos', 'notes', 'film', 'target'].map((name) => join(top, name));
  const exporting = (folder: string, as: string): string[] => [
    process.execPath,
    CLI,
    'export',
    folder,
    '--as',
    as,
    '--to',
    target,
  ];
  try {
    for (const folder of [photos, notes, film]) fs.mkdirSync(folder);
    const [picture, pictures] = [photo(), Array.from({ length: 200 }, (_, n) => join(photos, `photo ${n}.jpg`))];
    for (const path of pictures) fs.writeFileSync(path, picture);
    for (let n = 0; n < 10_000; n++) fs.writeFileSync(join(notes, `note ${n}.txt`), randomBytes(4096));
    fs.writeFileSync(join(film, 'film.mkv'), '');
    fs.truncateSync(join(film, 'film.mkv'), 5e9);

    const ofPhotos = `200 JPEGs of ${(picture.length / 1e6).toFixed(1)} MB`;
    // First, as a new process starts with the peak of this one.
    const peaks = (folder: string, ...formats: string[]): Record<string, number> =>
      Object.fromEntries(formats.map((as) => [as, peakMegabytes(folder, as, target)]));
    report(`peak memory for ${ofPhotos} (MB)`, peaks(photos, 'copies', 'zip', 'pdf'));
    report('peak memory for one file of 5 GB (MB)', peaks(film, 'copies', 'zip'));
    for (const [subject, folder] of [
      [ofPhotos, photos],
      ['10,000 files of 4 kB', notes],
    ])
      await compare(`copies of ${subject}`, target, {
        exportDir: () => exportDir(folder, {}, { as: 'copies', to: target }),
        command: exporting(folder, 'copies'),
        'cp -a': ['cp', '-a', folder, target],
      });
    await compare(`PDF of ${ofPhotos}`, target, {
      command: exporting(photos, 'pdf'),
      img2pdf: ['img2pdf', '-o', target, ...pictures],
    });
  } finally {
    fs.rmSync(top, { recursive: true });
  }
}
