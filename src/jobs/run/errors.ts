import { OrderDirError } from '../../engine/errors.ts';
import { type Message, message } from '../../messages/message.ts';

/** The disk has changed in such a way that trying again cannot help. */
export class Outdated extends OrderDirError {
  constructor(text: Message | string) {
    super('conflict', text);
  }
}

export class Cancelled extends Error {
  override readonly name = 'AbortError';
}

/** The job cannot go on, as when its drive was pulled. It stops at once, and recovery ends it. */
export class Interruption extends OrderDirError {}

/** Nothing may be done that is not on record. */
export class JournalFailure extends Interruption {}

export class NoTrash extends OrderDirError {
  constructor() {
    super('failed', message('job.cause.noTrash'));
  }
}
