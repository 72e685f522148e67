import { work } from './serve.js';

await work();
