import type { ReactNode, SyntheticEvent } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';

/** Closes a player's file now. Otherwise it stays open until garbage collection, and its drive cannot be ejected. */
export function releaseFile(player: HTMLMediaElement): void {
  player.removeAttribute('src');
  player.load();
}

/** The volume that the user set last. Every new player starts with it. */
let lastVolume = { volume: 1, muted: false };

function setUpPlayer(player: HTMLMediaElement | null): (() => void) | undefined {
  if (!player) return undefined;
  Object.assign(player, lastVolume);
  return () => releaseFile(player);
}

function rememberVolume({ currentTarget: { volume, muted } }: SyntheticEvent<HTMLMediaElement>): void {
  lastVolume = { volume, muted };
}

/** When one player starts, all other players in the window pause. */
function pauseOthers({ currentTarget }: SyntheticEvent): void {
  for (const other of document.querySelectorAll<HTMLMediaElement>('audio, video'))
    if (other !== currentTarget) other.pause();
}

interface Props {
  name: string;
  src: string;
  autoPlay?: boolean;
  onEnded?(): void;
  onError(): void;
}

export function Player({ name, ...rest }: Props): ReactNode {
  const attributes = {
    ...rest,
    ref: setUpPlayer,
    controls: true,
    controlsList: 'nodownload nofullscreen noremoteplayback',
    preload: 'metadata',
    'aria-label': printable(name),
    onVolumeChange: rememberVolume,
    onPlay: pauseOthers,
  };
  return kindOf(name, false) === 'video' ? (
    <video {...attributes} disablePictureInPicture />
  ) : (
    <audio {...attributes} />
  );
}
