import { fallBackTo } from '../../engine/log.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { followingMoves, fromStartToEnd, type Move } from '../../shared/paths.ts';
import { refOf } from '../../views/rows/picking.ts';
import type { Picked } from '../../views/views.ts';
import type { Offer } from './formats.ts';
import { readOffer, writeOffer } from './system-clipboard.ts';

/** What a paste would do. A copy takes whatever has the paths by then, such as a file that was saved since. */
interface Held {
  kind: 'copy' | 'move';
  source: { paths: string[] } | { refs: ItemRef[] };
  isArranged?: boolean;
}

const keyOf = ({ paths, isCut }: Offer): string => [isCut, ...paths].join('\0');

/** The files that were cut or copied, here or in another program. */
export class FileClipboard {
  /** Hears that other rows are cut now. */
  onChange: () => void = () => undefined;
  /** `key` is of what the clipboard gave back, since a system may spell the paths anew. */
  private known: { key: string; copied: string[]; isArranged?: boolean } | undefined;
  /** By path. They stay on offer until they have moved. */
  private cut = new Map<string, ItemRef>();

  private turn: Promise<unknown> = Promise.resolve();

  isCut(path: string): boolean {
    return this.cut.has(path);
  }

  private setCut(items: ItemRef[]): void {
    if (items.length + this.cut.size === 0) return;
    this.cut = new Map(items.map((item) => [item.path, item]));
    this.onChange();
  }

  /** The system answers late, and a paste must see the copy that came before it. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = Promise.allSettled([result]);
    return result;
  }

  /** Gives how many items there are. */
  put(picking: Promise<Picked>, isCopy: boolean): Promise<number> {
    // A failure is reported in its turn.
    void Promise.allSettled([picking]);
    return this.inTurn(async () => {
      const { items, isArranged } = await picking;
      const paths = items.map(({ path }) => path);
      await writeOffer({ paths, isCut: !isCopy });
      this.known = { key: keyOf(await readOffer()), copied: isCopy ? paths : [], isArranged };
      this.setCut(isCopy ? [] : items);
      return items.length;
    });
  }

  /** What another program has cut is taken to be the items that have those paths when it is first pasted. */
  take(): Promise<Held | undefined> {
    return this.inTurn(async () => {
      const offer = await readOffer();
      if (keyOf(offer) !== this.known?.key) {
        this.known = { key: keyOf(offer), copied: offer.isCut ? [] : offer.paths };
        this.setCut(offer.isCut ? offer.paths.map((path) => refOf(path)) : []);
      }
      const { copied: paths, isArranged = false } = this.known;
      if (this.cut.size > 0) return { kind: 'move', source: { refs: [...this.cut.values()] }, isArranged };
      return paths.length > 0 ? { kind: 'copy', source: { paths }, isArranged } : undefined;
    });
  }

  /** Rows are no longer cut once another program has the clipboard. */
  check(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.known || keyOf(await readOffer()) === this.known.key) return;
      this.known = undefined;
      this.setCut([]);
    });
  }

  /** Offers items by their new paths, as no program must take a new file that has the old name of one. */
  private async renew(paths: string[], isCut: boolean): Promise<void> {
    const { known } = this;
    if (keyOf(await readOffer()) !== known?.key) return;
    await writeOffer({ paths, isCut: isCut && paths.length > 0 });
    this.known = { ...known, key: keyOf(await readOffer()), copied: isCut ? [] : paths };
  }

  /** Waits its turn, as a cut from before the job may still be on its way. An item pasted in its own folder has `arrived`. */
  noteMoves(moves: Move[], arrived: string[]): void {
    this.inTurn(async () => {
      const isCut = this.cut.size > 0;
      const paths = isCut ? [...this.cut.keys()] : (this.known?.copied ?? []);
      if (paths.length === 0) return;
      const pathNow = followingMoves(fromStartToEnd(moves));
      const gone = new Set(isCut ? [...moves.map(([from]) => from), ...arrived] : []);
      if (paths.every((path) => !gone.has(path) && pathNow(path) === path)) return;
      const left = [...this.cut.values()].filter(({ path }) => !gone.has(path));
      this.setCut(left.map((item) => ({ ...item, path: pathNow(item.path) })));
      await this.renew(isCut ? [...this.cut.keys()] : paths.map(pathNow), isCut);
    }).catch(fallBackTo(undefined, 'Updating the clipboard after a move'));
  }
}
