import type { JobProgress, JobStatus } from '../../shared/jobs.ts';

/** The speed is averaged over this period: long enough for a steady number, and short enough to follow changes. */
const AVERAGING_PERIOD_MS = 5000;
/** No speed is shown until the samples cover this much time. */
const MIN_SAMPLE_PERIOD_MS = 300;

/** Adds speed and time left to a job's progress. */
export class Speedometer {
  private readonly samples: { time: number; bytes: number; done: number }[] = [];

  measure(progress: JobProgress, time = performance.now()): JobStatus['progress'] {
    const { bytes, totalBytes, done, total } = progress;
    const { samples } = this;
    samples.push({ time, bytes, done });
    while (samples.length > 2 && time - samples[1].time > AVERAGING_PERIOD_MS) samples.shift();
    const [first] = samples;
    const seconds = (time - first.time) / 1000;
    if (seconds * 1000 < MIN_SAMPLE_PERIOD_MS) return progress;
    const bytesPerSecond = (bytes - first.bytes) / seconds;
    const itemsPerSecond = (done - first.done) / seconds;
    const secondsLeft = totalBytes ? (totalBytes - bytes) / bytesPerSecond : (total - done) / itemsPerSecond;
    return {
      ...progress,
      bytesPerSecond: bytesPerSecond || undefined,
      secondsLeft: Number.isFinite(secondsLeft) ? Math.max(0, secondsLeft) : undefined,
    };
  }
}
