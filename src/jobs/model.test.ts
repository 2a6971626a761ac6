// Random jobs, outside changes, undos, cancels and crashes on real folders, against what must always hold.
// `npm run test-long` runs many more, and real kills.
import { expect, test, vi } from 'vitest';
import { JobsModel } from '../testing/jobs-model.ts';
import { folderElsewhere, folderWith } from '../testing/unit.ts';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEQUENCES = Number(process.env.SEQUENCES ?? 150);
const BATCH = 50;

const batches = Array.from({ length: Math.ceil(SEQUENCES / BATCH) }, (_, at) => FIRST_SEED + at * BATCH);

test.each(batches)(
  'no content is lost, no bystander touched, and undo restores the start, from seed %i',
  async (first) => {
    const seen = new Set();
    for (let seed = first; seed < Math.min(first + BATCH, FIRST_SEED + SEQUENCES); seed++) {
      const data = folderWith([]);
      vi.stubEnv('XDG_DATA_HOME', data);
      const model = new JobsModel(seed, data, [folderWith([]), folderElsewhere() ?? folderWith([])]);
      await model.run().catch((error) => {
        error.message = `Seed ${seed}:\n${model.story.join('\n')}\n${error.message}`;
        throw error;
      });
      for (const state of model.endings) seen.add(state);
    }
    if (SEQUENCES >= BATCH) expect([...seen].sort()).toEqual(['cancelled', 'done', 'failed', 'interrupted']);
  },
  300_000,
);
