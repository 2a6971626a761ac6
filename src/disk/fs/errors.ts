import { messageOf, OrderDirError, systemCause } from '../../engine/errors.ts';

export const systemCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export function describeFailure(error: unknown, attempt: string): OrderDirError {
  const [code, cause] =
    error instanceof OrderDirError ? [error.code, error.message] : (systemCause(error) ?? ['failed', messageOf(error)]);
  return new OrderDirError(code, `${attempt}: ${cause}`, { cause: error });
}

export const causeOf = (error: unknown): string => systemCause(error)?.[1] ?? messageOf(error);

export async function attempting<T>(attempt: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw describeFailure(error, attempt);
  }
}
