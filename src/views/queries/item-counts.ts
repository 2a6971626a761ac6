import { entriesIn } from '../../disk/fs/entries.ts';
import { hiddenAttributeCalls } from '../../disk/fs/system-calls.ts';
import { fallBackTo } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { MAX_COUNTED_ITEMS, type Reply, type Request } from '../../shared/contract.ts';

async function countItemsIn(folder: string, showHidden: boolean): Promise<number> {
  const markedAsHidden = new Set(hiddenAttributeCalls().hiddenIn?.(folder));
  const isHidden = (name: string): boolean => isHiddenName(name) || markedAsHidden.has(name) || name === PAGES_FILE;
  let count = 0;
  for await (const { name } of entriesIn(folder)) {
    if (showHidden || !isHidden(name)) count++;
    if (count > MAX_COUNTED_ITEMS) break;
  }
  return count;
}

/** Counts the items that each folder would show if it were opened. The count is undefined for an unreadable folder. */
export async function itemCounts({ paths, showHidden }: Request<'itemCounts'>): Promise<Reply<'itemCounts'>> {
  const counts: Reply<'itemCounts'> = [];
  for (const path of paths) {
    counts.push(await countItemsIn(path, showHidden).catch(fallBackTo(undefined, 'Counting a folder’s items')));
  }
  return counts;
}
