import { build } from 'esbuild';
import { expect, it } from 'vitest';

// A spare thread starts while its caller waits, and each library would add to that and to every thread's memory.
it('a solving thread loads no library', async () => {
  const entryPoints = ['src/queue/workers/solver-thread.ts'];
  const how = {
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  };
  const { metafile } = await build({ entryPoints, ...how });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  expect(imports.length).toBeGreaterThan(0);
  expect(
    imports.filter(({ path, kind }) => kind === 'import-statement' && !path.startsWith('node:')),
  ).toEqual([]);
});
