import {
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Bookmark,
  ChevronRight,
  FolderSearch,
  Pencil,
  Search,
  Share,
} from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { type Breadcrumb, breadcrumbsOf } from '../../../shared/breadcrumbs.ts';
import { isTrash, useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import type { Pane } from '../../pane/pane.ts';
import { select } from '../../pane/view/selection.ts';
import { setFilter } from '../../pane/view/sorting.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { FILTER_ID } from './actions.ts';
import { PathField } from './PathField.tsx';

/** Keeps the breadcrumbs scrolled to their end, so that the current folder stays visible in a narrow window. */
function keepEndInView(element: HTMLElement | null): (() => void) | undefined {
  if (!element) return undefined;
  const observer = new ResizeObserver(() => element.scrollTo({ left: element.scrollWidth }));
  observer.observe(element);
  return () => observer.disconnect();
}

/** Inside the trash, the breadcrumbs start at "Trash" and hide the folders that the system keeps the trash in. */
function shownCrumbsOf(path: string): Breadcrumb[] {
  const crumbs = breadcrumbsOf(path);
  const trashIndex = crumbs.findIndex((crumb) => isTrash(crumb.path));
  if (trashIndex < 0) return crumbs;
  return [{ ...crumbs[trashIndex], name: t('location.trash') }, ...crumbs.slice(trashIndex + 1)];
}

function Breadcrumbs({ path }: { path: string }): ReactNode {
  const crumbs = shownCrumbsOf(path);
  const pane = usePane();
  const isBookmarked = useApp((state) => state.preferences.bookmarks.includes(path));
  return (
    <nav className="crumbs" aria-label={t('toolbar.breadcrumbs')}>
      <div key={path} ref={keepEndInView}>
        {crumbs.map((crumb, index) => (
          <Fragment key={crumb.path}>
            {index > 0 && <ChevronRight size={13} />}
            <button
              type="button"
              data-drop={crumb.path}
              aria-current={index === crumbs.length - 1 ? 'location' : undefined}
              onClick={() => pane.navigate(crumb.path, crumbs[index + 1]?.path)}
            >
              <bdi>{printable(crumb.name)}</bdi>
            </button>
          </Fragment>
        ))}
      </div>
      <IconButton
        icon={Bookmark}
        label={t('toolbar.bookmark')}
        pressed={isBookmarked}
        onClick={() => pane.runCommand('bookmark')}
      />
      <IconButton icon={Pencil} label={t('command.typePath')} onClick={() => pane.runCommand('typePath')} />
    </nav>
  );
}

/** Escape clears the filter. Enter and the down arrow select the first match. All three return to the list. */
function onFilterKey(pane: Pane, event: KeyboardEvent): void {
  if (event.key === 'Escape') setFilter(pane.view, '', false);
  else if (event.key === 'Enter' || event.key === 'ArrowDown') pane.run((view) => select(view, 0, 'only'));
  else return;
  event.preventDefault();
  pane.focusList();
}

/** Handles a click on Back, Forward or Up. Unlike the keyboard shortcuts, a click does not wait for a running job. */
function goByClick(pane: Pane, command: 'back' | 'forward' | 'up'): void {
  pane.inputs.interrupt();
  pane.runCommand(command);
}

export function NavigationBar(): ReactNode {
  const pane = usePane();
  const { path } = useView();
  const { paneHistory, isTypingPath } = useStore(pane.store);
  const filter = useViewState((state) => state.filter);
  const isSearch = useViewState((state) => state.isSearch);
  return (
    <div className="bar">
      <IconButton
        icon={ArrowLeft}
        label={t('command.back')}
        disabled={paneHistory.back.length === 0}
        onClick={() => goByClick(pane, 'back')}
      />
      <IconButton
        icon={ArrowRight}
        label={t('command.forward')}
        disabled={paneHistory.forward.length === 0}
        onClick={() => goByClick(pane, 'forward')}
      />
      <IconButton
        icon={ArrowUp}
        label={t('toolbar.up')}
        disabled={breadcrumbsOf(path).length === 1 || isTrash(path)}
        onClick={() => goByClick(pane, 'up')}
      />
      {isTypingPath ? <PathField /> : <Breadcrumbs path={path} />}
      <div className="filter">
        <Search size={14} />
        <input
          id={FILTER_ID}
          type="search"
          aria-label={t('toolbar.filter')}
          placeholder={isSearch ? t('command.search') : t('toolbar.filter')}
          value={filter}
          onChange={(event) => setFilter(pane.view, event.target.value)}
          onKeyDown={(event) => onFilterKey(pane, event)}
        />
      </div>
      <IconButton
        icon={FolderSearch}
        label={t('toolbar.includeSubfolders')}
        pressed={isSearch}
        onClick={() => (isSearch ? setFilter(pane.view, filter, false) : pane.runCommand('search'))}
      />
      <IconButton icon={Share} label={t('command.export')} onClick={() => pane.runCommand('export')} />
    </div>
  );
}
