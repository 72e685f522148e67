// The options of a job itself, beside those of its kind of task.
import * as z from 'zod';
import { oneOf } from './fields.js';
import { JOB_KINDS } from './job-names.js';

const LABEL = 'a text of 1 to 256 characters';
const ADDRESS = 'an http:// or https:// address of up to 2048 characters, without a user or a password';

function isAddress(text: string): boolean {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return !!url && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

export const labelSchema = z.string(LABEL).min(1).max(256);

export const jobOptionsSchema = z.object({
  kind: oneOf(JOB_KINDS)
    .optional()
    .describe('`solve` by default. A `curve` takes the options of `/v1/curve`.'),
  label: labelSchema.optional().describe('Your own text. It comes back with the job, and filters the list.'),
  callbackUrl: z
    .string(ADDRESS)
    .max(2048)
    .refine(isAddress, ADDRESS)
    .optional()
    .describe('Gets a signed POST when the job ends. Its host must be among those that the operator lists.'),
});

export type JobOptions = z.output<typeof jobOptionsSchema>;
