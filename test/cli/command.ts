import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../../harness/processes.js';
import { builtFile } from '../../src/package.js';
import { runProgram } from '../support/programs.js';

export const COMMAND = builtFile('cli/main.js');

export const leafwatch = (words, input = '', env = {}, cwd = undefined) =>
  runProgram(process.execPath, [COMMAND, ...(Array.isArray(words) ? words : words.split(' '))], {
    input,
    env: { ...process.env, ...env },
    cwd,
  });

/** A new folder that holds these contents at these paths. */
export function folderOf(files) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const fileOf = (name, content) => join(folderOf({ [name]: content }), name);
