// Random jobs, outside changes, undos and accidents on real folders, against what must always hold.
// `npm run test-long` runs many more, and real kills.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasIdentities } from '../testing/abilities.ts';
import { mountSmallDrive } from '../testing/drives.ts';
import { newFolder, removeFolder } from '../testing/folders.ts';
import { trashedFrom } from '../testing/jobs.ts';
import { Story } from '../testing/model/story.ts';
import type { Places } from '../testing/model/world.ts';
import { folderElsewhere, folderWith } from '../testing/unit.ts';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEQUENCES = Number(process.env.SEQUENCES ?? 200);
const BATCH = 100;

const batches = Array.from({ length: Math.ceil(SEQUENCES / BATCH) }, (_, index) => FIRST_SEED + index * BATCH);

/** Two small drives that can be filled and pulled. A run on another kind of drive uses that one instead. */
function smallDrives(): Places['drives'] {
  const drives = process.env.TEST_DRIVE ? [] : [mountSmallDrive(), mountSmallDrive()];
  for (const drive of drives) onTestFinished(() => drive?.remove());
  return drives.length > 0 && drives.every(Boolean) ? drives : undefined;
}

function placesOn(drives: Places['drives']): Places {
  const home = drives?.[0].path ?? folderWith([]);
  const tops = [newFolder(home), drives ? newFolder(drives[1].path) : (folderElsewhere() ?? folderWith([]))];
  const graves = tops.map((top) => newFolder(join(top, '..')));
  return { tops, graves, drives, data: [newFolder(home), newFolder(home)] };
}

test.each(batches)(
  'no file and no order is lost or misplaced, from seed %i',
  async (first) => {
    const drives = smallDrives();
    const events = new Set();
    for (let seed = first; seed < Math.min(first + BATCH, FIRST_SEED + SEQUENCES); seed++) {
      const places = placesOn(drives);
      vi.stubEnv('XDG_DATA_HOME', places.data[0]);
      const story = new Story(seed, places);
      await story.run().catch((error) => {
        error.message = `Seed ${seed}:\n${story.lines.join('\n')}\n${error.message}`;
        throw error;
      });
      for (const event of story.events) events.add(event);
      const trashed = trashedFrom(places.tops[1]).flatMap(Object.values);
      for (const path of [...trashed, ...places.tops, ...places.graves, ...places.data]) removeFolder(path);
    }
    if (SEQUENCES < BATCH) return;
    const expected = ['ended done', 'ended failed', 'ended cancelled', 'ended interrupted', 'resumed done', 'overlap'];
    if (hasIdentities) expected.push('second computer', 'outside rename', 'everything undone');
    if (drives) expected.push('accident full', 'accident pull');
    expect(expected.filter((event) => !events.has(event))).toEqual([]);
  },
  600_000,
);
