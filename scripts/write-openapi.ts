// Writes openapi.yaml from the routes' schemas. A test fails while the committed file differs.
import { writeFileSync } from 'node:fs';
import { pino } from 'pino';
import { readSettings } from '../src/config/settings.js';
import { startServer } from '../src/server.js';

const server = await startServer(readSettings({ PORT: '0', WORKERS: '1' }), {
  log: pino({ enabled: false }),
});
writeFileSync('openapi.yaml', server.app.swagger({ yaml: true }));
await server.close();
