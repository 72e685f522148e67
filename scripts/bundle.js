// Bundles the page for browsers, and the command and the threads so that they start without opening two hundred modules.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Writes the bundle, and beside it the licences of the libraries that end up inside. */
async function bundle(outdir, options) {
  rmSync(outdir, { recursive: true, force: true });
  const common = { bundle: true, format: 'esm', target: 'es2022', legalComments: 'eof', metafile: true };
  const { metafile } = await build({ ...common, ...options, outdir });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `== ${folder.split('/').at(-1)} ==\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
  });
  writeFileSync(`${outdir}/licences.txt`, notices.join('\n\n'));
}

await bundle('dist/page', {
  entryPoints: {
    page: 'src/page/main.tsx',
    'map-worker': 'src/page/map/worker.ts',
    index: 'src/page/index.html',
    icon: 'src/page/icon.svg',
  },
  loader: { '.html': 'copy', '.svg': 'copy', '.csv': 'text', '.txt': 'text' },
  minify: true,
});

const serviceStaysApart = {
  name: 'service stays apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/serve\.js$/ }, () => ({ path: '../src/serve.js', external: true })),
};
// Names are kept, for the sake of stack traces.
const forNode = { platform: 'node', minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };
await bundle('dist/threads', {
  ...forNode,
  entryPoints: ['src/queue/workers/reader-thread.ts', 'src/queue/workers/solver-thread.ts'],
  external: ['@fastify/busboy'],
  splitting: true,
});
await bundle('dist/cli', {
  ...forNode,
  entryPoints: ['src/cli/main.ts'],
  external: ['commander'],
  plugins: [serviceStaysApart],
});
chmodSync('dist/cli/main.js', 0o755);
