import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';

const HIDE_CONTROLS_AFTER_MS = 2500;

function enterFullScreen(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  dialog.focus();
  call('setFullScreen', { isFullScreen: true }).catch(showError);
  return () => {
    call('setFullScreen', { isFullScreen: false }).catch(showError);
  };
}

interface Props {
  label: string;
  /** The bar of buttons, which fades out when the mouse has not moved for a while. */
  controls: ReactNode;
  /** The message that the controls show. Whenever it changes, the controls appear so that the user sees it. */
  statusText?: string;
  onKey?(event: KeyboardEvent): void;
  onClose(): void;
  children: ReactNode;
}

export function FullScreen({ label, controls, statusText, onKey, onClose, children }: Props): ReactNode {
  const [isIdle, setIdle] = useState(false);
  const timer = useRef<number>(undefined);
  const showControls = (): void => {
    setIdle(false);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setIdle(true), HIDE_CONTROLS_AFTER_MS);
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: the effect must run whenever the message changes.
  useEffect(showControls, [statusText]);
  return (
    <dialog
      ref={enterFullScreen}
      tabIndex={-1}
      className="full-screen"
      aria-label={label}
      data-idle={isIdle || undefined}
      onMouseMove={showControls}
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
