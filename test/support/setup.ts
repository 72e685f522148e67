// Runs anew before each test file.
import { afterAll } from 'vitest';
import { cleanUp } from '../../bench/support/processes.js';
import { closeAll } from './after-file.js';

afterAll(() => closeAll().finally(cleanUp));
