import { systemCalls } from '../../disk/fs/system-calls.ts';
import { NO_FILE } from '../../disk/order/pages-file.ts';
import { isHidden } from '../../disk/read/folder.ts';
import { moveItems } from '../../engine/pages/edits.ts';
import { NO_PAGES, parsePages } from '../../engine/pages/parse.ts';

const ITEM_COUNT = 3000;
const ROUNDS = 9;
/**
 * Sample names, one for each way in which pages.yaml spells a name and matches it to an item. Each `#` in a pattern
 * is replaced by a number.
 */
const NAME_PATTERNS = [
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

/**
 * Runs the code that saves an order on sample data, so that the JavaScript engine optimises it before the thread's
 * first job. Without this, the first save of a large order takes three times as long.
 */
export async function warmUp(shouldContinue: () => boolean): Promise<void> {
  systemCalls();
  const names = Array.from({ length: ITEM_COUNT }, (_, index) =>
    NAME_PATTERNS[index % NAME_PATTERNS.length].replace('#', String(Math.floor(index / NAME_PATTERNS.length))),
  );
  // The names are joined and split, as real names from the window are. The JavaScript engine optimises code for the
  // internal kinds of strings that it has seen.
  const joined = names.join('\0');
  const emptyFolder = { file: NO_FILE, listing: { markedHidden: new Set<string>() } };
  let pages = NO_PAGES;
  for (let round = 0; round < ROUNDS && shouldContinue(); round++) {
    const folder = {
      names: joined.split('\0'),
      pages,
      isVisible: (name: string) => !isHidden(emptyFolder, name),
      isAsShown: round % 3 !== 2,
    };
    pages = await parsePages(
      Buffer.from(pages.render(moveItems(folder, [names[round * NAME_PATTERNS.length]], { last: true }))),
    );
    await new Promise(setImmediate);
  }
}
