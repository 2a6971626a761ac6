// Sends log entries from threads to the main process, and from web workers to the window. It uses a BroadcastChannel,
// because that also works for a thread that was started by another thread.
import { type LogEntry, logEntry, setLogWriter } from '../engine/log.ts';

const CHANNEL_NAME = 'log';

/** Call this at the start of each thread or web worker. */
export function sendLogEntries(): void {
  setLogWriter((entry) => {
    // Close the channel after each entry. An open channel would also receive the entries of all other threads.
    const channel = new BroadcastChannel(CHANNEL_NAME);
    channel.postMessage(entry);
    channel.close();
  });
}

/** Call this once in the main process and once in the window. It adds the received entries to the log. */
export function receiveLogEntries(): void {
  new BroadcastChannel(CHANNEL_NAME).onmessage = ({ data }: MessageEvent<LogEntry>) => logEntry(data);
}
