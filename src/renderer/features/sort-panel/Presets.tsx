import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { JsonSpec } from '../../../engine/spec.ts';
import type { Preferences } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { report, setPreferences, useApp } from '../../app/store.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { applyPreset, isPresetInUse, PRESETS } from '../../pane/view/presets.ts';
import type { View } from '../../pane/view/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { LinkButton, TextField } from './fields.tsx';

const BUILT_IN: Preferences['presets'] = Object.entries(PRESETS).map(([name, spec]) => ({ name, spec }));

function exportSpec(view: View, name: string, spec: JsonSpec): void {
  call('exportSpec', { name, spec }).then((path) => path && view.set({ confirmation: `Exported to ${path}` }), report);
}

export function PresetButtons(): ReactNode {
  const view = useView();
  const inUse = useViewState((state) => state.spec);
  const own = useApp((state) => state.preferences.presets);
  return (
    <div className="presets">
      {[...BUILT_IN, ...own].map(({ name, spec }, at) => (
        <button
          key={at}
          type="button"
          className="chip"
          aria-pressed={isPresetInUse(spec, inUse)}
          onClick={() => applyPreset(view, spec)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function PresetManager(): ReactNode {
  const view = useView();
  const own = useApp((state) => state.preferences.presets);
  const without = (name: string): Preferences['presets'] => own.filter((preset) => preset.name !== name);
  return (
    <>
      <TextField
        label="Save view as"
        placeholder="Name, then Enter"
        value=""
        onChange={(name) => setPreferences({ presets: [...without(name), { name, spec: view.state.spec }] })}
      />
      {[...BUILT_IN, ...own].map(({ name, spec }, at) => (
        <div key={at} className="line">
          <span className="grow">{name}</span>
          {at >= BUILT_IN.length && (
            <IconButton icon={X} label={`Delete ${name}`} onClick={() => setPreferences({ presets: without(name) })} />
          )}
          <IconButton icon={Download} label={`Export ${name}`} onClick={() => exportSpec(view, name, spec)} />
        </div>
      ))}
      <LinkButton label="Export this view…" onClick={() => exportSpec(view, 'order', view.state.spec)} />
    </>
  );
}
