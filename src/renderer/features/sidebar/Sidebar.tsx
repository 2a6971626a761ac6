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
import type { Message, MessageCode } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import { showError, toggleBookmark, useApp } from '../../app/store.ts';
import { usePane, useView } from '../../pane/context.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MIDDLE_BUTTON } from '../../ui/input.ts';
import { eject } from './drives.ts';

/** The icons of the standard folders, by the message code of their names. */
const ICONS: Partial<Record<MessageCode, LucideIcon>> = {
  'location.home': House,
  'location.desktop': Monitor,
  'location.documents': FileText,
  'location.downloads': Download,
  'location.pictures': Image,
  'location.music': Music,
  'location.videos': Film,
};

const iconOf = (name: Message): LucideIcon => ICONS[name.code] ?? Folder;

interface LocationProps {
  name: string;
  path: string;
  icon: LucideIcon;
  onDeleteKey?(): void;
}

function LocationButton({ name, path, icon: Icon, onDeleteKey }: LocationProps): ReactNode {
  const pane = usePane();
  const isCurrent = useView().path === path;
  return (
    <button
      type="button"
      className="location"
      data-drop={path}
      title={printable(path)}
      aria-current={isCurrent ? 'location' : undefined}
      onClick={() => pane.navigate(path)}
      onKeyDown={(event) => event.key === 'Delete' && onDeleteKey?.()}
      onAuxClick={(event) => event.button === MIDDLE_BUTTON && pane.host.openTab(path, 'behind')}
    >
      <Icon size={16} />
      <bdi>{printable(name)}</bdi>
    </button>
  );
}

export function Sidebar(): ReactNode {
  const pane = usePane();
  const locations = useApp((state) => state.locations);
  const bookmarks = useApp((state) => state.preferences.bookmarks);
  const drives = useApp((state) => state.drives);
  const trash = useApp((state) => state.trash);
  return (
    <nav className="sidebar" aria-label={t('sidebar.locations')}>
      <h2>{t('sidebar.locations')}</h2>
      {locations.map(({ name, path }) => (
        <LocationButton key={path} name={translate(name)} path={path} icon={iconOf(name)} />
      ))}
      {trash ? (
        <LocationButton name={t('location.trash')} path={trash} icon={Trash2} />
      ) : (
        <button type="button" className="location" onClick={() => pane.runCommand('openTrash')}>
          <Trash2 size={16} />
          <span>{t('location.trash')}</span>
        </button>
      )}
      <h2>{t('sidebar.drives')}</h2>
      {drives.map((drive) => (
        <div key={drive.path} className="location-line">
          <LocationButton name={translate(drive.name)} path={drive.path} icon={HardDrive} />
          {drive.canEject && (
            <IconButton
              icon={Eject}
              label={t('sidebar.eject', { name: printable(translate(drive.name)) })}
              onClick={() => eject(drive.path, pane).catch(showError)}
            />
          )}
        </div>
      ))}
      {bookmarks.length > 0 && <h2>{t('sidebar.bookmarks')}</h2>}
      {bookmarks.map((path) => (
        <div key={path} className="location-line bookmark">
          <LocationButton name={nameOf(path)} path={path} icon={Bookmark} onDeleteKey={() => toggleBookmark(path)} />
          <IconButton
            icon={X}
            label={t('sidebar.removeBookmark', { name: printable(nameOf(path)) })}
            onClick={() => toggleBookmark(path)}
          />
        </div>
      ))}
      <button type="button" className="location open-folder" onClick={() => pane.runCommand('openFolder')}>
        <FolderOpen size={16} />
        <span>{t('command.openFolder')}</span>
      </button>
    </nav>
  );
}
