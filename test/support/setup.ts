// Runs anew before each test file.
import { afterAll } from 'vitest';
import { cleanUp } from '../../harness/processes.js';
import { closeAll } from './after-file.js';

afterAll(() => closeAll().finally(cleanUp));
