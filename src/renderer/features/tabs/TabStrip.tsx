import { Plus, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { folderTitleOf } from '../../app/store.ts';
import type { Pane } from '../../pane/pane.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MIDDLE_BUTTON } from '../../ui/input.ts';
import { activePane, closeTab, switchTab, useTabs } from './tabs.ts';

const scrollIntoView = (tab: HTMLElement | null): void => tab?.scrollIntoView({ inline: 'nearest' });

/** The left and right arrow keys move the focus between tabs. With Alt, they are the shortcuts for Back and Forward. */
function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  if (event.altKey) return;
  const { previousElementSibling, nextElementSibling } = event.currentTarget;
  if (event.key === 'ArrowLeft') (previousElementSibling as HTMLElement | null)?.focus();
  if (event.key === 'ArrowRight') (nextElementSibling as HTMLElement | null)?.focus();
}

function TabButton({ pane, index }: { pane: Pane; index: number }): ReactNode {
  const path = useStore(pane.store, ({ view }) => view.path);
  const isActive = useTabs(({ active }) => active === index);
  const canClose = useTabs(({ tabs }) => tabs.length > 1);
  return (
    <button
      ref={isActive ? scrollIntoView : undefined}
      type="button"
      role="tab"
      aria-selected={isActive}
      tabIndex={isActive ? 0 : -1}
      title={printable(path)}
      data-drop={path}
      onKeyDown={onKeyDown}
      onClick={(event) => ((event.target as Element).closest('.close') ? closeTab(index) : switchTab(index))}
      onAuxClick={(event) => event.button === MIDDLE_BUTTON && canClose && closeTab(index)}
    >
      <bdi>{folderTitleOf(path)}</bdi>
      {canClose && <X size={20} className="close" />}
    </button>
  );
}

export function TabStrip(): ReactNode {
  const tabs = useTabs((state) => state.tabs);
  return (
    <div className="tab-strip">
      <div role="tablist" aria-label={t('tabs.label')}>
        {tabs.map(({ panes, focused }, index) => (
          <TabButton key={panes[0].id} pane={focused} index={index} />
        ))}
      </div>
      <IconButton icon={Plus} label={t('command.newTab')} onClick={() => activePane().runCommand('newTab')} />
    </div>
  );
}
