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
  /** Each folder's sort settings. Here and in the other per-folder fields, the key is `folderKey(path)`. */
  views: z.record(z.string(), REQUESTS.setSpec.shape.spec),
  /** For each folder that is now in manual order: the sort that it had before. */
  lastSorts: z.record(z.string(), REQUESTS.setSpec.shape.spec).optional(),
  layouts: z.record(z.string(), REQUESTS.setLayout.shape.layout).optional(),
  /** The folders that are expanded in the outline layout, with the most recent last. */
  opened: z.array(z.string()).optional(),
  /** For each folder: the options that the user chose for its last export. */
  exports: z.record(z.string(), lastExportSchema).optional(),
  preferences: preferencesSchema.partial(),
});

type StoredSettings = z.infer<typeof settingsSchema>;
type Settings = StoredSettings & Required<Pick<StoredSettings, 'layouts'>> & { preferences: Preferences };

const DEFAULT_PREFERENCES: Preferences = {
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

const DEFAULT_SETTINGS: Settings = { version: 1, views: {}, layouts: {}, preferences: DEFAULT_PREFERENCES };

const mergeSettings = (base: Settings, change: Partial<StoredSettings>): Settings => ({
  ...base,
  ...change,
  views: { ...base.views, ...change.views },
  layouts: { ...base.layouts, ...change.layouts },
  preferences: { ...base.preferences, ...change.preferences },
});

/** Reads the settings file. An invalid file is renamed, so that saving the default settings does not overwrite it. */
function readSettings(path: string): Settings {
  try {
    return mergeSettings(DEFAULT_SETTINGS, settingsSchema.parse(JSON.parse(decodeText(fs.readFileSync(path)))));
  } catch (error) {
    logUnexpected('Reading the settings', error, ['ENOENT']);
    if (fs.existsSync(path)) fs.renameSync(path, `${path}.unreadable-${Date.now()}`);
    return DEFAULT_SETTINGS;
  }
}

/** Holds the settings in memory, and writes them to the file shortly after a change. */
export class SettingsStore {
  current: Settings;
  private readonly path: string;
  private saveTimer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.path = path;
    this.current = readSettings(path);
  }

  /** Applies a change. `views`, `layouts` and `preferences` are merged key by key, and other fields are replaced. */
  update(change: Partial<StoredSettings>): void {
    this.replace(mergeSettings(this.current, change));
  }

  /** Saves a folder's sort. With `undefined`, the saved sort is removed, and the folder uses the default again. */
  setView(key: string, spec: JsonSpec | undefined): void {
    const { [key]: previousSpec, ...views } = this.current.views;
    const { [key]: previousLastSort, ...lastSorts } = this.current.lastSorts ?? {};
    if (spec) views[key] = spec;
    if (spec && isManual(spec)) {
      const lastSort = previousSpec && !isManual(previousSpec) ? previousSpec : previousLastSort;
      if (lastSort) lastSorts[key] = lastSort;
    }
    this.replace({ views, lastSorts });
  }

  /** Replaces whole fields, without the merging that `update` does. */
  replace(change: Partial<Settings>): void {
    this.current = { ...this.current, ...change };
    this.saveTimer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS);
  }

  /** Writes unsaved changes to the file now. */
  flush(): void {
    if (!this.saveTimer) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      writeAtomically(this.path, JSON.stringify(this.current));
    } catch (error) {
      logError('Saving the settings', error);
    }
  }
}
