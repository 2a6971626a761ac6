import { systemCalls } from '../../disk/fs/system-calls.ts';
import { NO_FILE } from '../../disk/order/pages-file.ts';
import { isHidden } from '../../disk/read/folder.ts';
import { moveItems } from '../../engine/pages/edits.ts';
import { NO_PAGES, parsePages } from '../../engine/pages/parse.ts';

const ITEMS = 3000;
const ROUNDS = 9;
/** One for each way in which an entry is matched and spelt. */
const SHAPES = [
  'item #.md',
  'é #.txt',
  '№ #.jpg',
  'kit-1.#.2.tar.gz',
  'kit-1.#.2.zip',
  '#',
  'pair #.b',
  'pair #.a',
  '.#',
];

/** Gets a thread ready for its first job. Code that has not run yet saves a large order at a third of the speed. */
export async function warmUp(isWanted: () => boolean): Promise<void> {
  systemCalls();
  const names = Array.from({ length: ITEMS }, (_, n) =>
    SHAPES[n % SHAPES.length].replace('#', String(Math.floor(n / SHAPES.length))),
  );
  // As they come from the window, since the code is tuned to the kinds of strings that it has seen.
  const joined = names.join('\0');
  const unread = { file: NO_FILE, listing: { marked: new Set<string>() } };
  let pages = NO_PAGES;
  for (let round = 0; round < ROUNDS && isWanted(); round++) {
    const folder = {
      names: joined.split('\0'),
      pages,
      isSeen: (name: string) => !isHidden(unread, name),
      isAsShown: round % 3 !== 2,
    };
    pages = await parsePages(
      Buffer.from(pages.render(moveItems(folder, [names[round * SHAPES.length]], { last: true }))),
    );
    await new Promise(setImmediate);
  }
}
