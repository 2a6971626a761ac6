import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Preferences } from '../../shared/contract.ts';
import { call } from '../api.ts';
import { IconButton } from '../IconButton.tsx';
import { report } from '../state/queue.ts';
import { get, set, useStore } from '../state/store.ts';
import { setPreferences, setSpec } from '../state/view.ts';
import { LinkButton, TextField } from './fields.tsx';

const BUILT_IN: Preferences['presets'] = [
  { name: 'Newest first', spec: { keys: [{ key: 'mtime', direction: 'desc' }], folders: 'mixed' } },
  { name: 'Versions', spec: { keys: [{ key: 'version', direction: 'desc' }], folders: 'mixed' } },
  { name: 'Photos', spec: { keys: [{ key: 'taken' }] } },
  { name: 'Albums', spec: { keys: [{ key: 'track' }], groupBy: 'album' } },
  {
    name: 'Source code',
    spec: {
      rules: [
        { match: { regex: '(?i)readme(\\..*)?' }, precedence: 'first' },
        { match: { regex: 'node_modules|target|dist|build|out|.*[.-]lock(\\.json|\\.yaml)?' }, precedence: 'last' },
      ],
    },
  },
];

function exportSpec(name: string, spec: JsonSpec): void {
  call('exportSpec', { name, spec }).then((path) => path && set({ confirmation: `Exported to ${path}` }), report);
}

export function PresetButtons(): ReactNode {
  const own = useStore((state) => state.preferences.presets);
  return (
    <div className="presets">
      {[...BUILT_IN, ...own].map(({ name, spec }, at) => (
        <button
          key={at}
          type="button"
          className="chip"
          onClick={() => setSpec({ ...spec, locale: spec.locale ?? get().spec.locale })}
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
