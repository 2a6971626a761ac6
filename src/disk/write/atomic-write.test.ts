import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasModes } from '../../testing/abilities.ts';
import { folderWith } from '../../testing/unit.ts';
import { writeAtomically } from './atomic-write.ts';

const OTHER_USER = 4001;
const USER = 4002;
const TEAM = 4003;

test.runIf(hasModes && process.getuid?.() === 0)('replacing another user’s file keeps its group and mode', () => {
  const folder = folderWith({ 'pages.yaml': 'old' });
  const path = join(folder, 'pages.yaml');
  const groups = process.getgroups();
  fs.chmodSync(folder, 0o777);
  fs.chownSync(path, OTHER_USER, TEAM);
  fs.chmodSync(path, 0o664);
  process.setgroups([TEAM]);
  process.setegid(USER);
  process.seteuid(USER);
  try {
    writeAtomically(path, 'new');
  } finally {
    process.seteuid(0);
    process.setegid(0);
    process.setgroups(groups);
  }
  expect(fs.statSync(path)).toMatchObject({ uid: USER, gid: TEAM, mode: 0o100664 });
});
