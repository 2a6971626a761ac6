/** The titles, results and failures of jobs, and of undoing them. */
export const JOBS = {} as const;
