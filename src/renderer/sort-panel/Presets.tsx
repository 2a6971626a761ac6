import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Preferences } from '../../shared/contract.ts';
import { call } from '../api.ts';
import { IconButton } from '../IconButton.tsx';
import { applyPreset, isPresetInUse, PRESETS } from '../state/presets.ts';
import { report } from '../state/queue.ts';
import { get, set, useStore } from '../state/store.ts';
import { setPreferences } from '../state/view.ts';
import { LinkButton, TextField } from './fields.tsx';

const BUILT_IN: Preferences['presets'] = Object.entries(PRESETS).map(([name, spec]) => ({ name, spec }));

function exportSpec(name: string, spec: JsonSpec): void {
  call('exportSpec', { name, spec }).then((path) => path && set({ confirmation: `Exported to ${path}` }), report);
}

export function PresetButtons(): ReactNode {
  const inUse = useStore((state) => state.spec);
  const own = useStore((state) => state.preferences.presets);
  return (
    <div className="presets">
      {[...BUILT_IN, ...own].map(({ name, spec }, at) => (
        <button
          key={at}
          type="button"
          className="chip"
          aria-pressed={isPresetInUse(spec, inUse)}
          onClick={() => applyPreset(spec)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function PresetManager(): ReactNode {
  const own = useStore((state) => state.preferences.presets);
  const without = (name: string): Preferences['presets'] => own.filter((preset) => preset.name !== name);
  return (
    <>
      <TextField
        label="Save view as"
        placeholder="Name, then Enter"
        value=""
        onChange={(name) => setPreferences({ presets: [...without(name), { name, spec: get().spec }] })}
      />
      {[...BUILT_IN, ...own].map(({ name, spec }, at) => (
        <div key={at} className="line">
          <span className="grow">{name}</span>
          {at >= BUILT_IN.length && (
            <IconButton icon={X} label={`Delete ${name}`} onClick={() => setPreferences({ presets: without(name) })} />
          )}
          <IconButton icon={Download} label={`Export ${name}`} onClick={() => exportSpec(name, spec)} />
        </div>
      ))}
      <LinkButton label="Export this view…" onClick={() => exportSpec('order', get().spec)} />
    </>
  );
}
