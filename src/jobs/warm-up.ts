import { systemCalls } from '../disk/system-calls.ts';
import { moveItems } from '../engine/pages/edits.ts';
import { NO_PAGES, parsePages } from '../engine/pages/parse.ts';
import { counted } from '../shared/counted.ts';

const ITEMS = 1500;
const ROUNDS = 6;

/** Gets a thread ready for its first job. Code that has not run yet saves a large order at a third of the speed. */
export async function warmUp(isWanted: () => boolean): Promise<void> {
  systemCalls();
  counted(ITEMS, 'item');
  const names = Array.from(
    { length: ITEMS },
    (_, n) => `item ${n >> Number(n % 50 < 2)}${n % 7 ? '' : ' é'}.${n % 2 ? 'md' : 'txt'}`,
  );
  let pages = NO_PAGES;
  for (let round = 0; round < ROUNDS && isWanted(); round++) {
    const folder = { names: [...new Set(names)], pages, isSeen: () => true, isAsShown: round % 3 === 0 };
    pages = await parsePages(Buffer.from(pages.render(moveItems(folder, [names[round]], { last: true }))));
    await new Promise(setImmediate);
  }
}
