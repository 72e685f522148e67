// A real browser, for the page's benchmark and its tests.
import { spawnSync } from 'node:child_process';
import { type Browser, chromium } from 'playwright-core';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** The program that `CHROMIUM` names, or else the first that is on the PATH. */
export function findChromium(): string | undefined {
  const pathOf = (name: string) =>
    spawnSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).stdout.trim();
  // The shell is the same engine without the browser's own windows, and takes half the processor time.
  return (
    process.env.CHROMIUM ??
    ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].map(pathOf).find(Boolean)
  );
}

export function startBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('This needs Chromium on the PATH, or named in CHROMIUM.');
  return chromium.launch({ executablePath, args: QUIET });
}
