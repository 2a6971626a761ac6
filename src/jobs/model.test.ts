// Runs random sequences of jobs, undos, changes by other programs and failures (such as a full or unplugged
// drive) on real folders, and checks the rules in testing/model. `npm run test-long` runs many more sequences,
// and also kills the real app.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasUniqueIds } from '../testing/abilities.ts';
import { mountSmallDrive } from '../testing/drives.ts';
import { newFolder, removeFolder } from '../testing/folders.ts';
import { trashedFrom } from '../testing/jobs.ts';
import { Story } from '../testing/model/story.ts';
import type { StoryPaths } from '../testing/model/world.ts';
import { folderOnOtherDrive, folderWith } from '../testing/unit.ts';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEQUENCES = Number(process.env.SEQUENCES ?? 200);
const BATCH = 100;

const batches = Array.from({ length: Math.ceil(SEQUENCES / BATCH) }, (_, index) => FIRST_SEED + index * BATCH);

/** Mounts two small drives that can be filled and unplugged. Returns undefined if `TEST_DRIVE` names a drive to use. */
function smallDrives(): StoryPaths['drives'] {
  const drives = process.env.TEST_DRIVE ? [] : [mountSmallDrive(), mountSmallDrive()];
  for (const drive of drives) onTestFinished(() => drive?.remove());
  if (drives.length === 0 || !drives.every(Boolean)) return undefined;
  // Both new drives count their inodes from 1. Two items that are created at the same moment would then have the same
  // id, so use up some inodes on one drive.
  for (let count = 0; count < 200; count++) removeFolder(newFolder(drives[0].path));
  return drives;
}

function createPaths(drives: StoryPaths['drives']): StoryPaths {
  const home = drives?.[0].path ?? folderWith([]);
  const roots = [newFolder(home), drives ? newFolder(drives[1].path) : (folderOnOtherDrive() ?? folderWith([]))];
  const deletedItemFolders = roots.map((root) => newFolder(join(root, '..')));
  return { roots, deletedItemFolders, drives, data: [newFolder(home), newFolder(home)] };
}

test.each(batches)(
  'no file and no order is lost or misplaced, from seed %i',
  async (firstSeed) => {
    const drives = smallDrives();
    const events = new Set();
    for (let seed = firstSeed; seed < Math.min(firstSeed + BATCH, FIRST_SEED + SEQUENCES); seed++) {
      const paths = createPaths(drives);
      vi.stubEnv('XDG_DATA_HOME', paths.data[0]);
      const story = new Story(seed, paths);
      await story.run().catch((error) => {
        error.message = `Seed ${seed}:\n${story.lines.join('\n')}\n${error.message}`;
        throw error;
      });
      for (const event of story.events) events.add(event);
      const trashed = trashedFrom(paths.roots[1]).flatMap(Object.values);
      for (const path of [...trashed, ...paths.roots, ...paths.deletedItemFolders, ...paths.data]) removeFolder(path);
    }
    // A full batch must reach each of these cases, or the random sequences no longer test what they are meant to.
    if (SEQUENCES < BATCH) return;
    const expected = ['ended done', 'ended failed', 'ended cancelled', 'ended interrupted', 'resumed done', 'overlap'];
    if (hasUniqueIds) expected.push('second computer', 'outside rename', 'everything undone');
    if (drives) expected.push('accident full', 'accident pull', 'rename rolled back');
    expect(expected.filter((event) => !events.has(event))).toEqual([]);
  },
  600_000,
);
