import { OrderDirError } from '../engine/errors.ts';

/** The disk has changed in such a way that trying again cannot help. */
export class Outdated extends OrderDirError {
  constructor(message: string) {
    super('conflict', message);
  }
}

export class Cancelled extends Error {
  override readonly name = 'AbortError';
}

/** Nothing may be done that is not on record, so this ends the whole job. */
export class JournalFailure extends OrderDirError {}

export class NoTrash extends OrderDirError {
  constructor() {
    super('failed', 'there is no trash for it on this drive');
  }
}
