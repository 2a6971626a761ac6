import { dirname } from 'node:path';
import * as z from 'zod';
import { fs } from '../../disk/fs/fs.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import { logError, logUnexpected } from '../../engine/log.ts';
import { isManual, type JsonSpec } from '../../engine/spec.ts';
import { decodeText } from '../../engine/text.ts';
import type { Preferences } from '../../shared/contract.ts';
import { lastExportSchema, preferencesSchema, REQUESTS } from '../../shared/requests.ts';

const SAVE_DELAY_MS = 300;

const settingsSchema = z.object({
  version: z.literal(1),
  window: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() }).optional(),
  tabs: REQUESTS.setTabs.optional(),
  views: z.record(z.string(), REQUESTS.setSpec.shape.spec),
  /** For the folders in manual order, the sorts that they had before. */
  lastSorts: z.record(z.string(), REQUESTS.setSpec.shape.spec).optional(),
  layouts: z.record(z.string(), REQUESTS.setLayout.shape.layout).optional(),
  /** The folders that outlines show open, the latest last. */
  opened: z.array(z.string()).optional(),
  /** By folder. */
  exports: z.record(z.string(), lastExportSchema).optional(),
  preferences: preferencesSchema.partial(),
});

type Stored = z.infer<typeof settingsSchema>;
type Settings = Stored & Required<Pick<Stored, 'layouts'>> & { preferences: Preferences };

const PREFERENCES: Preferences = {
  showHidden: false,
  suffixLabels: false,
  widePreview: false,
  hasReordered: false,
  tileSize: 6,
  slideSeconds: 5,
  columns: ['size', 'mtime', 'type'],
  columnWidths: {},
  defaultSpec: {},
  defaultLayout: 'list',
  bookmarks: [],
  rules: [],
  presets: [],
};

const DEFAULTS: Settings = { version: 1, views: {}, layouts: {}, preferences: PREFERENCES };

const merged = (base: Settings, change: Partial<Stored>): Settings => ({
  ...base,
  ...change,
  views: { ...base.views, ...change.views },
  layouts: { ...base.layouts, ...change.layouts },
  preferences: { ...base.preferences, ...change.preferences },
});

/** A file that cannot be understood is set aside, never overwritten. */
function read(path: string): Settings {
  try {
    return merged(DEFAULTS, settingsSchema.parse(JSON.parse(decodeText(fs.readFileSync(path)))));
  } catch (error) {
    logUnexpected('Reading the settings', error, ['ENOENT']);
    if (fs.existsSync(path)) fs.renameSync(path, `${path}.unreadable-${Date.now()}`);
    return DEFAULTS;
  }
}

export class SettingsStore {
  current: Settings;
  private readonly path: string;
  private timer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.path = path;
    this.current = read(path);
  }

  /** Adds to the views, layouts and preferences. */
  update(change: Partial<Stored>): void {
    this.replace(merged(this.current, change));
  }

  /** Without a sort, the folder has none of its own again. */
  setView(key: string, spec: JsonSpec | undefined): void {
    const { [key]: before, ...others } = this.current.views;
    const { [key]: known, ...lastSorts } = this.current.lastSorts ?? {};
    const last = spec && isManual(spec) ? (before && !isManual(before) ? before : known) : undefined;
    this.replace({
      views: spec ? { ...others, [key]: spec } : others,
      lastSorts: last ? { ...lastSorts, [key]: last } : lastSorts,
    });
  }

  replace(change: Partial<Settings>): void {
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
      logError('Saving the settings', error);
    }
  }
}
