import type { Junction } from '../../schemas/fields.js';
import { onOneLine } from './names.js';

/** The judge's output format. Numbers share a line; names, which may hold spaces, have one each. */
export function writeAnswer(cameras: readonly Junction[], areNamed: boolean): string {
  return `${cameras.length}\n${areNamed ? cameras.map(onOneLine).join('\n') : cameras.join(' ')}\n`;
}
