import { Plus, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { printable } from '../../../engine/names/letters.ts';
import { titleOf } from '../../app/store.ts';
import type { Pane } from '../../pane/pane.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MIDDLE_BUTTON } from '../../ui/input.ts';
import { activePane, closeTab, switchTab, useTabs } from './tabs.ts';

const reveal = (tab: HTMLElement | null): void => tab?.scrollIntoView({ inline: 'nearest' });

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { previousElementSibling: previous, nextElementSibling: next } = event.currentTarget;
  const neighbour = event.key === 'ArrowLeft' ? previous : event.key === 'ArrowRight' ? next : undefined;
  if (!event.altKey) (neighbour as HTMLElement | undefined)?.focus();
}

function Tab({ pane, at }: { pane: Pane; at: number }): ReactNode {
  const path = useStore(pane.store, ({ view }) => view.path);
  const isActive = useTabs(({ active }) => active === at);
  const canClose = useTabs(({ tabs }) => tabs.length > 1);
  return (
    <button
      ref={isActive ? reveal : undefined}
      type="button"
      role="tab"
      aria-selected={isActive}
      tabIndex={isActive ? 0 : -1}
      title={printable(path)}
      data-drop={path}
      onKeyDown={onKeyDown}
      onClick={(event) => ((event.target as Element).closest('.close') ? closeTab(at) : switchTab(at))}
      onAuxClick={(event) => event.button === MIDDLE_BUTTON && canClose && closeTab(at)}
    >
      <bdi>{titleOf(path)}</bdi>
      {canClose && <X size={20} className="close" />}
    </button>
  );
}

export function TabStrip(): ReactNode {
  const tabs = useTabs((state) => state.tabs);
  return (
    <div className="tab-strip">
      <div role="tablist" aria-label="Tabs">
        {tabs.map(({ panes, focused }, at) => (
          <Tab key={panes[0].id} pane={focused} at={at} />
        ))}
      </div>
      <IconButton icon={Plus} label="New tab" onClick={() => activePane().command('newTab')} />
    </div>
  );
}
