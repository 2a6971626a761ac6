import { clipboard } from 'electron';
import { fileAddressOf, pathOfFileAddress } from '../disk/file-address.ts';
import type { ItemRef } from '../shared/jobs.ts';
import type { Move } from '../shared/paths.ts';
import type { Picked } from '../views/views.ts';
import { readUriList, writeUriList } from './runtime-differences.ts';

/** File managers on Linux trade lists of addresses. Elsewhere the list is plain text, which only we paste as files. */
const IS_SHARED = process.platform === 'linux';

/** What a paste would do. A copy takes whatever has the paths by then, such as a file that was saved since. */
interface Held {
  kind: 'copy' | 'move';
  source: { paths: string[] } | { refs: ItemRef[] };
  isArranged?: boolean;
}

/** The files that were cut or copied, here or in another program. */
export class FileClipboard {
  /** Hears that other rows are cut now. */
  onChange: () => void = () => undefined;
  private own: { list: string; copied: string[]; isArranged?: boolean } | undefined;
  /** By path. They stay on offer until they have moved. */
  private cut = new Map<string, ItemRef>();

  isCut(path: string): boolean {
    return this.cut.has(path);
  }

  private setCut(items: ItemRef[]): void {
    if (items.length + this.cut.size === 0) return;
    this.cut = new Map(items.map((item) => [item.path, item]));
    this.onChange();
  }

  async put({ items, isArranged }: Picked, isCopy: boolean): Promise<void> {
    const paths = items.map(({ path }) => path);
    const list = paths.map((path) => (IS_SHARED ? `${fileAddressOf(path)}\r\n` : `${path}\n`)).join('');
    await (IS_SHARED ? writeUriList(list) : clipboard.writeText(list));
    this.own = { list, copied: isCopy ? paths : [], isArranged };
    this.setCut(isCopy ? [] : items);
  }

  /** What another program put there is always copied. */
  async take(): Promise<Held | undefined> {
    const list = await (IS_SHARED ? readUriList() : clipboard.readText());
    const own = list === this.own?.list ? this.own : undefined;
    if (!own) this.setCut([]);
    const isArranged = own?.isArranged ?? false;
    if (this.cut.size > 0) return { kind: 'move', source: { refs: [...this.cut.values()] }, isArranged };
    const paths =
      own?.copied ?? (IS_SHARED ? list.split(/\r?\n/).flatMap((line) => pathOfFileAddress(line) ?? []) : []);
    return paths.length > 0 ? { kind: 'copy', source: { paths }, isArranged } : undefined;
  }

  /** Rows are no longer cut once another program has the clipboard. */
  async check(): Promise<void> {
    if (this.cut.size > 0) await this.take();
  }

  /** An item that was pasted in its own folder has `arrived` too. */
  noteMoves(moves: Move[], arrived: string[]): void {
    if (this.cut.size === 0) return;
    const gone = new Set([...moves.map(([from]) => from), ...arrived]);
    const left = [...this.cut.values()].filter(({ path }) => !gone.has(path));
    if (left.length < this.cut.size) this.setCut(left);
  }
}
