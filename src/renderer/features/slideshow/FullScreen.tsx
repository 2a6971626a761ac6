import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';

const IDLE_MS = 2500;

function open(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  dialog.focus();
  call('setFullScreen', { isFull: true }).catch(report);
  return () => void call('setFullScreen', { isFull: false }).catch(report);
}

interface Props {
  label: string;
  /** These fade while the pointer rests. */
  controls: ReactNode;
  /** Whenever this changes, the controls show for a moment. */
  news?: string;
  onKey?(event: KeyboardEvent): void;
  onClose(): void;
  children: ReactNode;
}

export function FullScreen({ label, controls, news, onKey, onClose, children }: Props): ReactNode {
  const [isIdle, setIdle] = useState(false);
  const timer = useRef<number>(undefined);
  const wake = (): void => {
    setIdle(false);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setIdle(true), IDLE_MS);
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is the news that wakes it.
  useEffect(wake, [news]);
  return (
    <dialog
      ref={open}
      tabIndex={-1}
      className="full-screen"
      aria-label={label}
      data-idle={isIdle || undefined}
      onMouseMove={wake}
      onKeyDown={(event) => {
        event.stopPropagation();
        onKey?.(event);
      }}
      onClose={onClose}
    >
      {children}
      <footer>{controls}</footer>
    </dialog>
  );
}
