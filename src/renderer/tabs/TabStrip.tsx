import { Plus, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { printable } from '../../engine/names/letters.ts';
import { nameOf } from '../../shared/crumbs.ts';
import { MIDDLE_BUTTON } from '../commands/keys.ts';
import { runCommand } from '../commands/run.ts';
import { IconButton } from '../IconButton.tsx';
import { useStore } from '../state/store.ts';
import { closeTab, pathsOf, switchTab } from './tabs.ts';

const reveal = (tab: HTMLElement | null): void => tab?.scrollIntoView({ inline: 'nearest' });

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { previousElementSibling: previous, nextElementSibling: next } = event.currentTarget;
  const neighbour = event.key === 'ArrowLeft' ? previous : event.key === 'ArrowRight' ? next : undefined;
  if (!event.altKey) (neighbour as HTMLElement | undefined)?.focus();
}

export function TabStrip(): ReactNode {
  const tabs = useStore((state) => state.tabs);
  const activeTab = useStore((state) => state.activeTab);
  const paths = useStore(useShallow(pathsOf));
  return (
    <div className="tab-strip">
      <div role="tablist" aria-label="Tabs">
        {tabs.map(({ id }, at) => (
          <button
            key={id}
            ref={at === activeTab ? reveal : undefined}
            type="button"
            role="tab"
            aria-selected={at === activeTab}
            tabIndex={at === activeTab ? 0 : -1}
            title={printable(paths[at])}
            data-drop={paths[at]}
            onKeyDown={onKeyDown}
            onClick={(event) => ((event.target as Element).closest('.close') ? closeTab(at) : switchTab(at))}
            onAuxClick={(event) => event.button === MIDDLE_BUTTON && tabs.length > 1 && closeTab(at)}
          >
            <bdi>{printable(nameOf(paths[at]))}</bdi>
            {tabs.length > 1 && <X size={20} className="close" />}
          </button>
        ))}
      </div>
      <IconButton icon={Plus} label="New tab" onClick={() => runCommand('newTab')} />
    </div>
  );
}
