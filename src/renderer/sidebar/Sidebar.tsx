import {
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
} from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../commands/run.ts';
import { navigate } from '../state/navigation.ts';
import { useStore } from '../state/store.ts';

const ICONS: Record<string, LucideIcon> = {
  Home: House,
  Desktop: Monitor,
  Documents: FileText,
  Downloads: Download,
  Pictures: Image,
  Music,
  Videos: Film,
  Computer: HardDrive,
};

export function Sidebar(): ReactNode {
  const places = useStore((state) => state.places);
  const current = useStore((state) => state.path);
  return (
    <nav className="sidebar" aria-label="Places">
      <h2>Places</h2>
      {places.map(({ name, path }) => {
        const Icon = ICONS[name] ?? Folder;
        return (
          <button
            key={name}
            data-drop={path}
            type="button"
            aria-current={path === current ? 'location' : undefined}
            onClick={() => navigate(path)}
          >
            <Icon size={16} />
            {name}
          </button>
        );
      })}
      <button type="button" className="open-folder" onClick={() => runCommand('openFolder')}>
        <FolderOpen size={16} />
        Open Folder…
      </button>
    </nav>
  );
}
