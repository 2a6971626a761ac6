import type { JsonSpec } from '../../../engine/spec.ts';
import { setSpec } from './sorting.ts';
import type { View } from './view.ts';

export const PRESETS = {
  'Newest first': { keys: [{ key: 'mtime', direction: 'desc' }], folders: 'mixed' },
  Versions: { keys: [{ key: 'version', direction: 'desc' }], folders: 'mixed' },
  Photos: { keys: [{ key: 'taken' }] },
  Albums: { keys: [{ key: 'track' }], groupBy: 'album' },
  'Source code': {
    rules: [
      { match: { regex: '(?i)readme(\\..*)?' }, precedence: 'first' },
      { match: { regex: 'node_modules|target|dist|build|out|.*[.-]lock(\\.json|\\.yaml)?' }, precedence: 'last' },
    ],
  },
} satisfies Record<string, JsonSpec>;

export const applyPreset = (view: View, preset: JsonSpec): void =>
  setSpec(view, { ...preset, locale: preset.locale ?? view.state.spec.locale });

const textOf = ({ keys, folders, folderKeys, names, rules, groupBy }: JsonSpec): string =>
  JSON.stringify([keys, folders, folderKeys, names, rules, groupBy]);

export const isPresetInUse = (preset: JsonSpec, spec: JsonSpec): boolean => textOf(preset) === textOf(spec);
