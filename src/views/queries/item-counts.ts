import { entriesIn } from '../../disk/fs/entries.ts';
import { hiddenMarks } from '../../disk/fs/system-calls.ts';
import { fallBackTo } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { MAX_COUNTED, type Reply, type Request } from '../../shared/contract.ts';

async function countIn(folder: string, showHidden: boolean): Promise<number> {
  const marked = new Set(hiddenMarks().hiddenIn?.(folder));
  let count = 0;
  for await (const { name } of entriesIn(folder)) {
    if (showHidden || !(isHiddenName(name) || marked.has(name) || name === PAGES_FILE)) count++;
    if (count > MAX_COUNTED) break;
  }
  return count;
}

/** How many items each folder shows when it is opened. One that cannot be read has no count. */
export async function itemCounts({ paths, showHidden }: Request<'itemCounts'>): Promise<Reply<'itemCounts'>> {
  const counts: Reply<'itemCounts'> = [];
  for (const path of paths)
    counts.push(await countIn(path, showHidden).catch(fallBackTo(undefined, 'Counting a folder’s items')));
  return counts;
}
