import {
  Bookmark,
  Download,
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
  X,
} from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Location } from '../../../shared/contract.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { toggleBookmark, useApp } from '../../app/store.ts';
import { usePane, useView } from '../../pane/context.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MIDDLE_BUTTON } from '../../ui/input.ts';

const ICONS: Record<string, LucideIcon> = {
  Home: House,
  Desktop: Monitor,
  Documents: FileText,
  Downloads: Download,
  Pictures: Image,
  Music,
  Videos: Film,
};

/** No system tells of a new drive, so the list is asked for now and then. */
const DRIVE_POLL_MS = 2000;

function useDrives(): Location[] {
  const [drives, setDrives] = useState<Location[]>([]);
  useEffect(() => {
    let timer: number | undefined;
    const poll = async (): Promise<void> => {
      const found = await call('drives', undefined).catch(() => undefined);
      setDrives((known) => (found && JSON.stringify(found) !== JSON.stringify(known) ? found : known));
      timer = window.setTimeout(poll, DRIVE_POLL_MS);
    };
    void poll();
    return () => clearTimeout(timer);
  }, []);
  return drives;
}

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
      <bdi>{printable(name)}</bdi>
    </button>
  );
}

export function Sidebar(): ReactNode {
  const pane = usePane();
  const places = useApp((state) => state.places);
  const bookmarks = useApp((state) => state.preferences.bookmarks);
  const drives = useDrives();
  return (
    <nav className="sidebar" aria-label="Places">
      <h2>Places</h2>
      {places.map((place) => (
        <Place key={place.name} {...place} icon={ICONS[place.name] ?? Folder} />
      ))}
      <h2>Drives</h2>
      {drives.map((drive) => (
        <Place key={drive.path} {...drive} icon={HardDrive} />
      ))}
      {bookmarks.length > 0 && <h2>Bookmarks</h2>}
      {bookmarks.map((path) => (
        <div key={path} className="bookmark">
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
