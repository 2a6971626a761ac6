// Carries log entries from threads to the main process, and from web workers to the window. A broadcast also reaches
// the main process from a thread that another thread started.
import { type LogEntry, logEntry, setLogWriter } from '../engine/log.ts';

const CHANNEL_NAME = 'log';

export function sendLogEntries(): void {
  setLogWriter((entry) => {
    // A channel that stayed open would collect the entries of all other threads.
    const channel = new BroadcastChannel(CHANNEL_NAME);
    channel.postMessage(entry);
    channel.close();
  });
}

export function receiveLogEntries(): void {
  new BroadcastChannel(CHANNEL_NAME).onmessage = ({ data }: MessageEvent<LogEntry>) => logEntry(data);
}
