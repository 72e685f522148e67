// Cuts for the relaxation. Junctions of which every two share a conflict can hold one camera between them, whether or not
// any one conflict lists them all. Each such clique grows greedily from a fractional junction, the largest values first.
import type { RowList } from '../../problem/row-list.js';
import type { Slices } from '../model/slices.js';
import { isConflict, type Relaxation } from './relaxation.js';

const FRACTIONAL = 1e-4;
const MIN_VIOLATION = 0.02;
/** Beyond this, junctions at 0 cost more to add than they bring. */
const LONGEST_CLIQUE = 64;

export function* addCliqueCuts(relaxation: Relaxation, cuts: RowList): Slices {
  const { program, point } = relaxation;
  const { n, rows, columns } = program;
  const conflicts = Uint8Array.from({ length: rows.count }, (_, row) => Number(isConflict(rows, row)));
  if (!conflicts.includes(1)) return;
  const [markedBy, known] = [new Int32Array(n), new Set<string>()];
  let mark = 0;

  /** Marks the junctions that conflict with this one, and lists them if asked. */
  function markRivals(junction: number, list?: number[]): void {
    markedBy[junction] = ++mark;
    for (let at = columns.first[junction]; at < columns.first[junction + 1]; at++) {
      const row = columns.row[at];
      for (let member = rows.first[row]; conflicts[row] && member < rows.first[row + 1]; member++) {
        if (markedBy[rows.column[member]] !== mark) list?.push(rows.column[member]);
        markedBy[rows.column[member]] = mark;
      }
      relaxation.addWork(10 + 3 * conflicts[row] * (rows.first[row + 1] - rows.first[row]));
    }
  }

  for (let seed = 0; seed < n; seed++) {
    if (Math.abs(point[seed] - 0.5) > 0.5 - FRACTIONAL) continue;
    let candidates: number[] = [];
    markRivals(seed, candidates);
    relaxation.addWork(100 * candidates.length);
    candidates.sort((a, b) => point[b] - point[a]);
    const clique = [seed];
    let sum = point[seed];
    // Junctions at 0 add nothing now, but make the cut hold at later points too.
    const isWorthAdding = (junction: number) =>
      point[junction] > FRACTIONAL || (sum > 1 + MIN_VIOLATION && clique.length < LONGEST_CLIQUE);
    while (candidates.length > 0 && isWorthAdding(candidates[0])) {
      const [next] = candidates;
      clique.push(next);
      sum += point[next];
      markRivals(next);
      candidates = candidates.filter((other) => other !== next && markedBy[other] === mark);
      relaxation.addWork(5 * candidates.length);
      if (relaxation.isSliceDue) yield relaxation.takeWork();
    }
    const key = sum > 1 + MIN_VIOLATION && clique.sort((a, b) => a - b).join();
    if (key && !known.has(key)) {
      known.add(key);
      cuts.add(clique, 1, 1);
    }
    if (relaxation.isSliceDue) yield relaxation.takeWork();
  }
}
