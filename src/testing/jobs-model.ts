import fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { expect } from 'vitest';
import type { JobStatus } from '../shared/jobs.ts';
import { hasIdentities, tellsCase } from './abilities.ts';
import { crashingAt } from './crashes.ts';
import { fill } from './folders.ts';
import { contentsOf, folderRef, itemRef, TestQueue, trashedFrom } from './jobs.ts';

const NAMES = ['a', tellsCase ? 'A' : 'f', 'b', 'c.txt', 'c.md', 'd', 'e'];
const isOrder = (path) => basename(path) === 'pages.yaml';
const isUnder = (path, top) => path === top || path.startsWith(top + sep);

/** One seeded story of a user and another program at work on two drives. Every file has a content of its own. */
export class JobsModel {
  readonly story: string[] = [];
  readonly endings = new Set<string>();
  private state: number;
  private wasUndoneInPart = false;
  private readonly data: string;
  private readonly tops: string[];
  private readonly jobs: TestQueue;
  private readonly hasOutsiders: boolean;
  /** The contents that must exist somewhere. */
  private readonly contents = new Set<string>();
  /** The files that the other program made, and that no job was ever pointed at. */
  private readonly bystanders = new Map<string, string>();

  constructor(seed: number, data: string, tops: string[]) {
    this.state = seed * 2_654_435_761;
    this.data = data;
    this.tops = tops;
    this.jobs = new TestQueue(data);
    this.hasOutsiders = seed % 2 === 0 && hasIdentities;
  }

  private below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  private pick<T>(list: T[]): T {
    return list[this.below(list.length)];
  }

  /** By absolute path; a folder's has a closing slash. */
  private snapshot(): Record<string, string> {
    return Object.fromEntries(
      this.tops.flatMap((top) =>
        Object.entries(contentsOf(top, { folders: true }))
          .map(([path, text]) => [join(top, path), text])
          .sort(),
      ),
    );
  }

  private get folders(): string[] {
    return [
      ...this.tops,
      ...Object.keys(this.snapshot()).flatMap((path) => (path.endsWith(sep) ? path.slice(0, -1) : [])),
    ];
  }

  private itemsIn(folder: string): string[] {
    const names = fs.readdirSync(folder).filter((name) => !isOrder(name) && this.below(2) === 0);
    return names.sort().map((name) => join(folder, name));
  }

  private write(path: string): string {
    const text = `content ${this.contents.size} ${this.state}`;
    this.contents.add(text);
    fill(dirname(path), { [basename(path)]: text });
    return text;
  }

  private grow(folder: string, depth: number): void {
    const names = NAMES.filter(() => this.below(2) === 0);
    fs.mkdirSync(folder, { recursive: true });
    for (const name of names)
      depth < 2 && this.below(3) === 0 ? this.grow(join(folder, name), depth + 1) : this.write(join(folder, name));
    if (this.below(2) === 0)
      fill(folder, {
        'pages.yaml': `order:\n${names
          .reverse()
          .map((name) => `  - ./${name} # ${name}\n`)
          .join('')}`,
      });
  }

  /** Nothing is deleted, so that no inode is used twice within one tick of the clock. */
  private changeOutside(): void {
    const folder = this.pick(this.folders);
    const [path, other] = [join(folder, this.pick(NAMES)), join(folder, this.pick(NAMES))];
    const way = this.pick(['replace', 'replace', 'rename', 'order']);
    this.story.push(`outside: ${way} ${path} ${other}`);
    if (way === 'order') return void fill(folder, { 'pages.yaml': `order:\n  - ./${basename(path)}\n` });
    if (fs.existsSync(path)) {
      fs.renameSync(path, way === 'rename' && !fs.existsSync(other) ? other : join(folder, `aside ${this.state}`));
      for (const known of this.bystanders.keys()) if (isUnder(known, path)) this.bystanders.delete(known);
    }
    if (way === 'replace') this.bystanders.set(path, this.write(path));
  }

  /** Items are chosen first, and may be others by the time the job runs. */
  private nextJob(): { start(): unknown; scope: string[]; reach: string[] } {
    const { jobs } = this;
    const [source, target] = [this.pick(this.folders), this.pick(this.folders)];
    const kind = this.pick([
      'copy',
      'move',
      'move',
      'trash',
      'rename',
      'rename',
      'reorder',
      'create',
      'undo',
      'undo',
      'redo',
    ]);
    if (kind === 'undo' || kind === 'redo') {
      this.story.push(`${kind} in ${source}`);
      const start = () => {
        try {
          return jobs[kind](source);
        } catch (error) {
          expect(error.message).toMatch(/^First (un|re)do/);
        }
      };
      return { start, scope: this.tops, reach: [] };
    }
    const paths = kind === 'create' ? [] : this.itemsIn(source);
    const folder = kind === 'reorder' ? source : target;
    const at = this.pick([undefined, { first: true }, { keepLast: true }]);
    const pool = [...NAMES, ...paths.map((path) => basename(path))];
    const options = {
      rename: { names: Object.fromEntries(paths.map((path) => [path, this.pick(pool)])) },
      create: { isFolder: this.below(2) === 0 },
    }[kind];
    const request = {
      kind,
      items: paths.map(itemRef),
      isArranged: true,
      target: { folder: folderRef(folder), at },
      options,
    };
    this.story.push(`${kind} ${paths.join(' ')} to ${folder} ${JSON.stringify([at, options])}`);
    const wanted = kind === 'copy' || kind === 'move' ? paths.map((path) => join(folder, basename(path))) : [];
    const start = () => jobs.queue.submit(request).ended;
    return { start, scope: [...(kind === 'copy' || kind === 'reorder' ? [] : paths), ...wanted], reach: paths };
  }

  private async step(): Promise<void> {
    const { jobs } = this;
    const { start, scope, reach } = this.nextJob();
    if (scope !== this.tops)
      for (const path of this.bystanders.keys())
        if ([...scope, ...reach].some((top) => isUnder(path, top))) this.bystanders.delete(path);
    if (this.hasOutsiders && this.below(3) === 0) this.changeOutside();
    // What lies in a chosen folder goes along with it.
    for (const path of this.bystanders.keys())
      if (reach.some((top) => path.startsWith(top + sep))) this.bystanders.delete(path);
    const before = this.snapshot();
    let patience = this.below(6) === 0 ? this.below(8) : Infinity;
    jobs.isCancelled = () => patience-- <= 0;
    jobs.answer = ({ conflicts: [{ name, arriving, existing }] }) => {
      const choice = this.pick([
        'keepBoth',
        'skip',
        'replace',
        ...(arriving?.isFolder && existing?.isFolder ? ['merge', 'merge'] : []),
      ]);
      this.story.push(`  ${choice} ${name}`);
      // The user is shown what is there now, and may well choose to replace it.
      for (const path of this.bystanders.keys())
        if (scope.some((top) => isUnder(path, top))) this.bystanders.delete(path);
      return this.below(12) === 0 ? undefined : { choice, forAll: this.below(2) === 0 };
    };
    const crash = this.below(3) === 0 ? 1 + this.below(this.pick([12, 40])) : Infinity;
    let ending: JobStatus | undefined;
    const run = async () => {
      ending = await start();
    };
    if (await crashingAt(crash, run)) {
      this.story.push(`  crash at ${crash}`);
      while (this.below(4) === 0 && (await crashingAt(1 + this.below(15), () => jobs.restart())))
        this.story.push('  and in recovery');
      const [recovered] = await jobs.restart();
      ending = recovered;
      if (recovered) expect([recovered.failures, this.snapshot()]).toEqual([[], before]);
    } else if (this.below(8) === 0) expect(await jobs.restart()).toEqual([]);
    this.wasUndoneInPart ||= scope === this.tops && (ending?.state === 'cancelled' || ending?.state === 'failed');
    if (ending) this.endings.add(ending.state);
    this.story.push(`  ${ending?.state} ${ending?.failures.map(({ message }) => message)}`);
    this.check(before, scope);
  }

  private check(before: Record<string, string>, scope: string[]): void {
    const now = this.snapshot();
    const lost = new Set(this.contents);
    for (const text of Object.values(now)) lost.delete(text);
    const trashed =
      lost.size > 0 ? [join(this.data, 'Trash/files'), ...trashedFrom(this.tops[1]).map(({ file }) => file)] : [];
    for (const path of trashed.filter(fs.existsSync))
      for (const text of fs.statSync(path).isFile() ? [fs.readFileSync(path, 'utf8')] : Object.values(contentsOf(path)))
        lost.delete(text);
    expect([...lost], 'lost').toEqual([]);
    expect(
      Object.keys(now).filter((path) => /[\\/](\.orderdir-|\.pages|Renaming )/.test(path)),
      'left behind',
    ).toEqual([]);
    for (const [path, text] of Object.entries(before))
      if (!isOrder(path) && !scope.some((top) => isUnder(path.replace(/[\\/]$/, ''), top)))
        expect(now[path], path).toBe(text);
    // A bystander moves only with a folder that holds it.
    for (const [path, text] of this.bystanders) {
      if (now[path] === text) continue;
      const found = Object.keys(now).find((other) => now[other] === text);
      expect(
        found !== undefined && basename(found) === basename(path) && !this.tops.includes(dirname(path)),
        path,
      ).toBe(true);
      this.bystanders.delete(path);
    }
  }

  /** Tells whether it could. A drive with a coarse clock changes the time of a file that has been there and back. */
  private async undoEverything(): Promise<boolean> {
    this.jobs.isCancelled = () => false;
    const { queue } = this.jobs;
    for (let last = queue.history.stacks.undo.at(-1); last; last = queue.history.stacks.undo.at(-1)) {
      const ending = await queue.reverse('undo', last.changed[0]).ended;
      this.story.push(ending.label);
      if (!hasIdentities && ending.failures.some(({ message }) => message.endsWith('has changed since'))) return false;
      expect(ending.failures).toEqual([]);
    }
    return true;
  }

  async run(): Promise<void> {
    for (const top of this.tops) this.grow(top, 0);
    const start = this.snapshot();
    for (let steps = 4 + this.below(8); steps > 0; steps--) await this.step();
    if (this.hasOutsiders || !(await this.undoEverything())) return;
    // An undo that stops half-way has each order follow its items, which need not give the same text again.
    const compared = (all) => Object.entries(all).filter(([path]) => !(this.wasUndoneInPart && isOrder(path)));
    expect(compared(this.snapshot())).toEqual(compared(start));
  }
}
