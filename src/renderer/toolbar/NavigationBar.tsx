import { ArrowLeft, ArrowRight, ArrowUp, Bookmark, ChevronRight, FolderSearch, Pencil, Search } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { crumbsOf } from '../../shared/crumbs.ts';
import { FILTER_ID, runCommand } from '../commands/run.ts';
import { IconButton } from '../IconButton.tsx';
import { navigate } from '../state/navigation.ts';
import { enqueue } from '../state/queue.ts';
import { select } from '../state/selection.ts';
import { focusList, useStore } from '../state/store.ts';
import { setFilter } from '../state/view.ts';
import { PathField } from './PathField.tsx';

function Breadcrumbs({ path }: { path: string }): ReactNode {
  const crumbs = crumbsOf(path);
  const isBookmarked = useStore((state) => state.preferences.bookmarks.includes(path));
  return (
    <nav className="crumbs" aria-label="Breadcrumbs">
      <div key={path} ref={(trail) => trail?.scrollTo({ left: trail.scrollWidth })}>
        {crumbs.map((crumb, at) => (
          <Fragment key={crumb.path}>
            {at > 0 && <ChevronRight size={13} />}
            <button
              type="button"
              data-drop={crumb.path}
              aria-current={at === crumbs.length - 1 ? 'location' : undefined}
              onClick={() => navigate(crumb.path, crumbs[at + 1]?.name)}
            >
              {printable(crumb.name)}
            </button>
          </Fragment>
        ))}
      </div>
      <IconButton
        icon={Bookmark}
        label="Bookmark this folder"
        pressed={isBookmarked}
        onClick={() => runCommand('bookmark')}
      />
      <IconButton icon={Pencil} label="Type a location" onClick={() => runCommand('typePath')} />
    </nav>
  );
}

function onFilterKey(event: KeyboardEvent): void {
  if (event.key === 'Escape') setFilter('', false);
  else if (event.key === 'Enter' || event.key === 'ArrowDown') enqueue(() => select(0, 'only'));
  else return;
  event.preventDefault();
  focusList();
}

export function NavigationBar(): ReactNode {
  const path = useStore((state) => state.path);
  const history = useStore((state) => state.history);
  const filter = useStore((state) => state.filter);
  const searches = useStore((state) => state.searches);
  const isTypingPath = useStore((state) => state.isTypingPath);
  return (
    <div className="bar">
      <IconButton
        icon={ArrowLeft}
        label="Back"
        disabled={history.back.length === 0}
        onClick={() => runCommand('back')}
      />
      <IconButton
        icon={ArrowRight}
        label="Forward"
        disabled={history.forward.length === 0}
        onClick={() => runCommand('forward')}
      />
      <IconButton icon={ArrowUp} label="Up" disabled={crumbsOf(path).length === 1} onClick={() => runCommand('up')} />
      {isTypingPath ? <PathField /> : <Breadcrumbs path={path} />}
      <div className="filter">
        <Search size={14} />
        <input
          id={FILTER_ID}
          type="search"
          aria-label="Filter"
          placeholder={searches ? 'Search subfolders' : 'Filter'}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
          onKeyDown={onFilterKey}
        />
      </div>
      <IconButton
        icon={FolderSearch}
        label="Include subfolders"
        pressed={searches}
        onClick={() => (searches ? setFilter(filter, false) : runCommand('search'))}
      />
    </div>
  );
}
