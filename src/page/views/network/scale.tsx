import type { Geometry } from '../../map/geometry.js';
import { counted, formatRounded } from '../../model/format.js';

const LONGEST_PIXELS = 110;

/** A round length on the ground. `k` is the pixels for the geometry's unit. */
export function Scale({ geometry, k }: { geometry?: Geometry; k: number }) {
  if (!geometry?.metresPerUnit) return null;
  const metresPerPixel = geometry.metresPerUnit / k;
  const most = LONGEST_PIXELS * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return (
    <span class="scale" style={{ width: `${metres / metresPerPixel}px` }}>
      {metres < 1000 ? `${formatRounded(metres)} m` : `${formatRounded(metres / 1000)} km`}
    </span>
  );
}

/** Says where the map is not the whole truth. */
export function MapNote({ geometry }: { geometry?: Geometry }) {
  if (!geometry) return null;
  const { isLaidOut, strayCount, metresPerUnit } = geometry;
  if (isLaidOut) return <>The places are not real, since the files give none.</>;
  return (
    <>
      {!metresPerUnit && 'There is no scale, since the coordinate system is not known. '}
      {strayCount > 0 && `The view leaves out ${counted(strayCount, 'junction')} far from all the rest.`}
    </>
  );
}
