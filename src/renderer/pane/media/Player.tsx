import type { ReactNode, SyntheticEvent } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';

/** Left to the garbage collector, a player would hold its file open, and its drive could not be ejected. */
export function release(player: HTMLMediaElement): void {
  player.removeAttribute('src');
  player.load();
}

/** As set last, for every player. */
let sound = { volume: 1, muted: false };

function attach(player: HTMLMediaElement | null): (() => void) | undefined {
  if (!player) return undefined;
  Object.assign(player, sound);
  return () => release(player);
}

function noteSound({ currentTarget: { volume, muted } }: SyntheticEvent<HTMLMediaElement>): void {
  sound = { volume, muted };
}

/** One that starts silences the others. */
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
  const shared = {
    ...rest,
    ref: attach,
    controls: true,
    controlsList: 'nodownload nofullscreen noremoteplayback',
    preload: 'metadata',
    'aria-label': printable(name),
    onVolumeChange: noteSound,
    onPlay: pauseOthers,
  };
  return kindOf(name, false) === 'video' ? <video {...shared} disablePictureInPicture /> : <audio {...shared} />;
}
