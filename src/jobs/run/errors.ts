import { OrderDirError } from '../../engine/errors.ts';
import { type Message, message } from '../../messages/message.ts';

/** An item or folder is no longer what the job expects, so trying again cannot help. */
export class Outdated extends OrderDirError {
  constructor(text: Message) {
    super('conflict', text);
  }
}

/** Thrown inside a job when the user has cancelled it. */
export class Cancelled extends Error {
  override readonly name = 'AbortError';
}

/**
 * The job cannot continue, for example because its drive was disconnected. The job stops at once and is then recovered.
 */
export class Interruption extends OrderDirError {}

/** The journal cannot be written. The job must stop, because every change has to be recorded before it is made. */
export class JournalFailure extends Interruption {}

/**
 * Thrown when an item cannot be trashed because its drive has no trash. The user may then choose to delete the item.
 */
export class NoTrash extends OrderDirError {
  constructor() {
    super('failed', message('job.cause.noTrash'));
  }
}
