import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { JsonSpec } from '../../../engine/spec.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { Preferences } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { setPreferences, showError, useApp } from '../../app/store.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { applyPreset, BUILT_IN_PRESETS, isPresetInUse } from '../../pane/view/presets.ts';
import type { View } from '../../pane/view/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { LinkButton, TextField } from './fields.tsx';

/** The built-in presets, followed by the presets that the user has saved. */
function usePresets(): { name: string; spec: JsonSpec; isBuiltIn: boolean }[] {
  const saved = useApp((state) => state.preferences.presets);
  return [
    ...BUILT_IN_PRESETS.map(({ label, spec }) => ({ name: translate(label), spec, isBuiltIn: true })),
    ...saved.map((preset) => ({ ...preset, isBuiltIn: false })),
  ];
}

/** Saves sort settings as a JSON file. `name` is the file name that the system's dialog suggests. */
function exportSpec(view: View, name: string, spec: JsonSpec): void {
  call('exportSpec', { name, spec }).then((path) => {
    if (path) view.set({ confirmation: t('presets.exported', { path }) });
  }, showError);
}

export function PresetButtons(): ReactNode {
  const view = useView();
  const currentSpec = useViewState((state) => state.spec);
  const presets = usePresets();
  return (
    <div className="presets">
      {presets.map(({ name, spec }, index) => (
        <button
          key={index}
          type="button"
          className="chip"
          aria-pressed={isPresetInUse(spec, currentSpec)}
          onClick={() => applyPreset(view, spec)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/** Saves the current sort as a preset, and deletes or exports presets. */
export function PresetManager(): ReactNode {
  const view = useView();
  const presets = usePresets();
  const saved = useApp((state) => state.preferences.presets);
  const savedExcept = (name: string): Preferences['presets'] => saved.filter((preset) => preset.name !== name);
  return (
    <>
      <TextField
        label={t('presets.saveAs')}
        placeholder={t('presets.saveAsHint')}
        value=""
        onChange={(name) => setPreferences({ presets: [...savedExcept(name), { name, spec: view.state.spec }] })}
      />
      {presets.map(({ name, spec, isBuiltIn }, index) => (
        <div key={index} className="line">
          <span className="grow">{name}</span>
          {!isBuiltIn && (
            <IconButton
              icon={X}
              label={t('presets.delete', { name })}
              onClick={() => setPreferences({ presets: savedExcept(name) })}
            />
          )}
          <IconButton
            icon={Download}
            label={t('presets.export', { name })}
            onClick={() => exportSpec(view, name, spec)}
          />
        </div>
      ))}
      <LinkButton
        label={t('presets.exportCurrent')}
        onClick={() => exportSpec(view, t('presets.fileName'), view.state.spec)}
      />
    </>
  );
}
