// Lays out and paints, so that neither ever blocks the page.
import { geometryOf } from './geometry.js';
import type { Order, Result } from './messages.js';
import { Painter } from './painter.js';

let painter: Painter | undefined;

const send = (message: Result, ...transfer: Transferable[]) => postMessage(message, { transfer });

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  if ('scene' in order) {
    const geometry = geometryOf(order.scene, order.scene.places);
    painter = new Painter(order.scene, geometry);
    send({ geometry: { ...geometry, shapes: undefined } });
  } else if (painter) {
    const picture = painter.paint(order.view, order.marks);
    send({ view: order.view, picture }, picture);
  }
});
