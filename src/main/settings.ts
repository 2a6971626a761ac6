import { dirname } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../disk/atomic-write.ts';
import { fs } from '../disk/fs.ts';
import type { Preferences } from '../shared/contract.ts';
import { preferencesSchema, REQUESTS } from '../shared/requests.ts';

const SAVE_DELAY_MS = 300;

const settingsSchema = z.object({
  version: z.literal(1),
  window: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() }).optional(),
  lastFolder: z.string().optional(),
  views: z.record(z.string(), REQUESTS.setSpec.shape.spec),
  preferences: preferencesSchema,
});

export type Settings = z.infer<typeof settingsSchema>;

const PREFERENCES: Preferences = {
  showHidden: false,
  suffixLabels: false,
  hasReordered: false,
  columns: ['size', 'mtime', 'type'],
  columnWidths: {},
  defaultSpec: {},
  rules: [],
  presets: [],
};

export class SettingsStore {
  current: Settings = { version: 1, views: {}, preferences: PREFERENCES };
  private readonly path: string;
  private timer: NodeJS.Timeout | undefined;

  /** A file that cannot be understood is set aside, never overwritten. */
  constructor(path: string) {
    this.path = path;
    if (!fs.existsSync(path)) return;
    try {
      this.current = settingsSchema.parse(JSON.parse(fs.readFileSync(path, 'utf8')));
    } catch {
      fs.renameSync(path, `${path}.unreadable-${Date.now()}`);
    }
  }

  update(change: Partial<Settings>): void {
    this.current = { ...this.current, ...change };
    this.timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS);
  }

  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      writeAtomically(this.path, JSON.stringify(this.current));
    } catch (error) {
      console.error('Settings were not saved:', error);
    }
  }
}
