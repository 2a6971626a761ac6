import { useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import type { Facts } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';

/** Asks once `delay` has passed, so that rows which the cursor only passes are not read. */
export function useFacts(path: string, delay: number): { facts?: Facts; failure?: string } {
  const [answer, setAnswer] = useState({});
  useEffect(() => {
    const ask = (): unknown =>
      call('facts', { path }).then(
        (facts) => setAnswer({ facts }),
        (error) => setAnswer({ failure: messageOf(error) }),
      );
    const timer = setTimeout(ask, delay);
    return () => clearTimeout(timer);
  }, [path, delay]);
  return answer;
}
