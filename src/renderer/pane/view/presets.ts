import type { JsonSpec } from '../../../engine/spec.ts';
import { type Message, message } from '../../../messages/message.ts';
import { setSpec } from './sorting.ts';
import type { View } from './view.ts';

/** The sort settings of the presets that come with the app, by id. The user's own presets are in the preferences. */
export const PRESET_SPECS = {
  newest: { keys: [{ key: 'mtime', direction: 'desc' }], folders: 'mixed' },
  versions: { keys: [{ key: 'version', direction: 'desc' }], folders: 'mixed' },
  photos: { keys: [{ key: 'taken' }] },
  albums: { keys: [{ key: 'track' }], groupBy: 'album' },
  sourceCode: {
    rules: [
      { match: { regex: '(?i)readme(\\..*)?' }, precedence: 'first' },
      { match: { regex: 'node_modules|target|dist|build|out|.*[.-]lock(\\.json|\\.yaml)?' }, precedence: 'last' },
    ],
  },
} satisfies Record<string, JsonSpec>;

type PresetId = keyof typeof PRESET_SPECS;

interface BuiltInPreset {
  id: PresetId;
  label: Message;
  spec: JsonSpec;
}

export const BUILT_IN_PRESETS: BuiltInPreset[] = (Object.keys(PRESET_SPECS) as PresetId[]).map((id) => ({
  id,
  label: message(`builtInPreset.${id}`),
  spec: PRESET_SPECS[id],
}));

/** Sorts the view by a preset. The view keeps its sort language, unless the preset sets a language. */
export const applyPreset = (view: View, preset: JsonSpec): void =>
  setSpec(view, { ...preset, locale: preset.locale ?? view.state.spec.locale });

/** Turns sort settings into text, so that two sorts can be compared. The sort language is left out. */
const comparableText = ({ keys, folders, folderKeys, names, rules, groupBy }: JsonSpec): string =>
  JSON.stringify([keys, folders, folderKeys, names, rules, groupBy]);

export const isPresetInUse = (preset: JsonSpec, spec: JsonSpec): boolean =>
  comparableText(preset) === comparableText(spec);
