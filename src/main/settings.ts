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

type Change = Partial<Omit<Settings, 'preferences'>> & { preferences?: Partial<Preferences> };

const merged = <T extends Change>(base: T, change: Change): T => ({
  ...base,
  ...change,
  views: { ...base.views, ...change.views },
  preferences: { ...base.preferences, ...change.preferences },
});

/** A file that cannot be understood is set aside, never overwritten. */
function read(path: string): Settings {
  try {
    return settingsSchema.parse(JSON.parse(fs.readFileSync(path, 'utf8')));
  } catch {
    if (fs.existsSync(path)) fs.renameSync(path, `${path}.unreadable-${Date.now()}`);
    return { version: 1, views: {}, preferences: PREFERENCES };
  }
}

export class SettingsStore {
  current: Settings;
  private readonly path: string;
  private unsaved: Change = {};
  private timer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.path = path;
    this.current = read(path);
  }

  update(change: Change): void {
    this.current = merged(this.current, change);
    this.unsaved = merged(this.unsaved, change);
    this.timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS);
  }

  /** Writes only what changed here over what is stored, which a second window may have added to. */
  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      writeAtomically(this.path, JSON.stringify(merged(read(this.path), this.unsaved)));
      this.unsaved = {};
    } catch (error) {
      console.error('Settings were not saved:', error);
    }
  }
}
