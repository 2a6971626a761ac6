import { useEffect, useState } from 'react';

/** The window's `main` element. Pop-ups are rendered into it, so that screen readers find them inside a landmark. */
export function useMainLandmark(): HTMLElement | null {
  const [main, setMain] = useState<HTMLElement | null>(null);
  useEffect(() => setMain(document.querySelector('main')), []);
  return main;
}
