// These names are in the contract and in the stores. They stand apart from zod, which a solving thread does not load.

/** The kinds of task that can run as a job, the default first. */
export const JOB_KINDS = ['solve', 'curve'] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export const JOB_STATES = ['queued', 'running', 'succeeded', 'cancelled', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];
