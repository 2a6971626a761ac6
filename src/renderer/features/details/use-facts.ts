import { useEffect, useState } from 'react';
import { userMessageOf } from '../../../engine/errors.ts';
import { translate } from '../../../messages/translate.ts';
import type { ItemDetails } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';

/** Reads the details of an item after a delay, so that nothing is read for rows that the cursor only passes over. */
export function useFacts(path: string, delayMs: number): { facts?: ItemDetails; errorText?: string } {
  const [result, setResult] = useState({});
  useEffect(() => {
    const readFacts = (): unknown =>
      call('facts', { path }).then(
        (facts) => setResult({ facts }),
        (error) => setResult({ errorText: translate(userMessageOf(error)) }),
      );
    const timer = setTimeout(readFacts, delayMs);
    return () => clearTimeout(timer);
  }, [path, delayMs]);
  return result;
}
