import {
  Bookmark,
  Download,
  Eject,
  FileText,
  Film,
  Folder,
  FolderOpen,
  HardDrive,
  House,
  Image,
  type LucideIcon,
  Monitor,
  Music,
  Trash2,
  X,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { Location } from '../../../shared/contract.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { report, toggleBookmark, useApp } from '../../app/store.ts';
import { usePane, useView } from '../../pane/context.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MIDDLE_BUTTON } from '../../ui/input.ts';
import { eject } from './drives.ts';

const ICONS: Record<string, LucideIcon> = {
  Home: House,
  Desktop: Monitor,
  Documents: FileText,
  Downloads: Download,
  Pictures: Image,
  Music,
  Videos: Film,
};

function Place({ name, path, icon: Icon, onDelete }: Location & { icon: LucideIcon; onDelete?(): void }): ReactNode {
  const pane = usePane();
  const isCurrent = useView().path === path;
  return (
    <button
      type="button"
      className="place"
      data-drop={path}
      title={printable(path)}
      aria-current={isCurrent ? 'location' : undefined}
      onClick={() => pane.navigate(path)}
      onKeyDown={(event) => event.key === 'Delete' && onDelete?.()}
      onAuxClick={(event) => event.button === MIDDLE_BUTTON && pane.host.openTab(path, 'behind')}
    >
      <Icon size={16} />
      <bdi>{printable(translate(name))}</bdi>
    </button>
  );
}

export function Sidebar(): ReactNode {
  const pane = usePane();
  const places = useApp((state) => state.places);
  const bookmarks = useApp((state) => state.preferences.bookmarks);
  const drives = useApp((state) => state.drives);
  const trash = useApp((state) => state.trash);
  return (
    <nav className="sidebar" aria-label="Places">
      <h2>Places</h2>
      {places.map((place) => (
        <Place key={place.path} {...place} icon={ICONS[translate(place.name)] ?? Folder} />
      ))}
      {trash ? (
        <Place name="Trash" path={trash} icon={Trash2} />
      ) : (
        <button type="button" className="place" onClick={() => pane.command('openTrash')}>
          <Trash2 size={16} />
          <span>Trash</span>
        </button>
      )}
      <h2>Drives</h2>
      {drives.map((drive) => (
        <div key={drive.path} className="place-line">
          <Place name={drive.name} path={drive.path} icon={HardDrive} />
          {drive.canEject && (
            <IconButton
              icon={Eject}
              label={`Eject ${printable(translate(drive.name))}`}
              onClick={() => eject(drive.path, pane).catch(report)}
            />
          )}
        </div>
      ))}
      {bookmarks.length > 0 && <h2>Bookmarks</h2>}
      {bookmarks.map((path) => (
        <div key={path} className="place-line bookmark">
          <Place name={nameOf(path)} path={path} icon={Bookmark} onDelete={() => toggleBookmark(path)} />
          <IconButton
            icon={X}
            label={`Remove the bookmark ${printable(nameOf(path))}`}
            onClick={() => toggleBookmark(path)}
          />
        </div>
      ))}
      <button type="button" className="place open-folder" onClick={() => pane.command('openFolder')}>
        <FolderOpen size={16} />
        <span>Open Folder…</span>
      </button>
    </nav>
  );
}
