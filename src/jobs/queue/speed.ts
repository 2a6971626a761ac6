import type { JobProgress, JobStatus } from '../../shared/jobs.ts';

/** Speed is taken over so long, which is steady to read and still follows a change. */
const WINDOW_MS = 5000;
const SETTLED_MS = 300;

/** Adds speed and time left to a job's progress. */
export class Speedometer {
  private readonly samples: { time: number; bytes: number; done: number }[] = [];

  measure(progress: JobProgress, time = performance.now()): JobStatus['progress'] {
    const { bytes, totalBytes, done, total } = progress;
    const { samples } = this;
    samples.push({ time, bytes, done });
    while (samples.length > 2 && time - samples[1].time > WINDOW_MS) samples.shift();
    const [first] = samples;
    const seconds = (time - first.time) / 1000;
    if (seconds * 1000 < SETTLED_MS) return progress;
    const [bytesPerSecond, itemsPerSecond] = [(bytes - first.bytes) / seconds, (done - first.done) / seconds];
    const secondsLeft = totalBytes ? (totalBytes - bytes) / bytesPerSecond : (total - done) / itemsPerSecond;
    return {
      ...progress,
      bytesPerSecond: bytesPerSecond || undefined,
      secondsLeft: Number.isFinite(secondsLeft) ? Math.max(0, secondsLeft) : undefined,
    };
  }
}
