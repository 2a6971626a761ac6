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
import { crumbsOf } from '../../../shared/crumbs.ts';
import { getApp, isTrash, useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import type { Pane } from '../../pane/pane.ts';
import { select } from '../../pane/view/selection.ts';
import { setFilter } from '../../pane/view/sorting.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { FILTER_ID } from './actions.ts';
import { PathField } from './PathField.tsx';

function keepEndInView(trail: HTMLElement | null): (() => void) | undefined {
  if (!trail) return undefined;
  const observer = new ResizeObserver(() => trail.scrollTo({ left: trail.scrollWidth }));
  observer.observe(trail);
  return () => observer.disconnect();
}

function Breadcrumbs({ path }: { path: string }): ReactNode {
  const { trash = '' } = getApp();
  const all = crumbsOf(path);
  const inTrash = all.findIndex((crumb) => crumb.path === trash);
  const crumbs = inTrash < 0 ? all : [{ name: 'Trash', path: trash }, ...all.slice(inTrash + 1)];
  const pane = usePane();
  const isBookmarked = useApp((state) => state.preferences.bookmarks.includes(path));
  return (
    <nav className="crumbs" aria-label="Breadcrumbs">
      <div key={path} ref={keepEndInView}>
        {crumbs.map((crumb, at) => (
          <Fragment key={crumb.path}>
            {at > 0 && <ChevronRight size={13} />}
            <button
              type="button"
              data-drop={crumb.path}
              aria-current={at === crumbs.length - 1 ? 'location' : undefined}
              onClick={() => pane.navigate(crumb.path, crumbs[at + 1]?.path)}
            >
              <bdi>{printable(crumb.name)}</bdi>
            </button>
          </Fragment>
        ))}
      </div>
      <IconButton
        icon={Bookmark}
        label="Bookmark this folder"
        pressed={isBookmarked}
        onClick={() => pane.command('bookmark')}
      />
      <IconButton icon={Pencil} label="Type a location" onClick={() => pane.command('typePath')} />
    </nav>
  );
}

function onFilterKey(pane: Pane, event: KeyboardEvent): void {
  if (event.key === 'Escape') setFilter(pane.view, '', false);
  else if (event.key === 'Enter' || event.key === 'ArrowDown') pane.run((view) => select(view, 0, 'only'));
  else return;
  event.preventDefault();
  pane.focusList();
}

/** Unlike the keys for these commands, a click does not wait for the end of a job. */
function goByClick(pane: Pane, command: 'back' | 'forward' | 'up'): void {
  pane.inputs.interrupt();
  pane.command(command);
}

export function NavigationBar(): ReactNode {
  const pane = usePane();
  const { path } = useView();
  const { trail, isTypingPath } = useStore(pane.store);
  const filter = useViewState((state) => state.filter);
  const searches = useViewState((state) => state.searches);
  return (
    <div className="bar">
      <IconButton
        icon={ArrowLeft}
        label="Back"
        disabled={trail.back.length === 0}
        onClick={() => goByClick(pane, 'back')}
      />
      <IconButton
        icon={ArrowRight}
        label="Forward"
        disabled={trail.forward.length === 0}
        onClick={() => goByClick(pane, 'forward')}
      />
      <IconButton
        icon={ArrowUp}
        label="Up"
        disabled={crumbsOf(path).length === 1 || isTrash(path)}
        onClick={() => goByClick(pane, 'up')}
      />
      {isTypingPath ? <PathField /> : <Breadcrumbs path={path} />}
      <div className="filter">
        <Search size={14} />
        <input
          id={FILTER_ID}
          type="search"
          aria-label="Filter"
          placeholder={searches ? 'Search subfolders' : 'Filter'}
          value={filter}
          onChange={(event) => setFilter(pane.view, event.target.value)}
          onKeyDown={(event) => onFilterKey(pane, event)}
        />
      </div>
      <IconButton
        icon={FolderSearch}
        label="Include subfolders"
        pressed={searches}
        onClick={() => (searches ? setFilter(pane.view, filter, false) : pane.command('search'))}
      />
      <IconButton icon={Share} label="Export…" onClick={() => pane.command('export')} />
    </div>
  );
}
