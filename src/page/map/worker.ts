// Lays out and paints, so that neither ever blocks the page.
import { geometryOf } from './geometry.js';
import type { Order, Report } from './messages.js';
import { Painter } from './painter.js';

let painter: Painter | undefined;

const report = (message: Report, ...transfer: Transferable[]) => postMessage(message, { transfer });

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  if ('scene' in order) {
    const geometry = geometryOf(order.scene, order.scene.given);
    painter = new Painter(order.scene, geometry);
    report({ geometry });
  } else if (painter) {
    const picture = painter.paint(order.view, order.marks);
    report({ view: order.view, picture }, picture);
  }
});
