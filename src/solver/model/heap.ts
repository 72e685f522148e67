import { grown } from './row-list.js';

/** A binary heap of whole numbers, the least key first. */
export class Heap {
  size = 0;
  #keys = new Float64Array(64);
  #items = new Int32Array(64);

  get leastKey(): number {
    return this.#keys[0];
  }

  push(item: number, key: number): void {
    if (this.size === this.#keys.length) [this.#keys, this.#items] = [grown(this.#keys), grown(this.#items)];
    const keys = this.#keys;
    const items = this.#items;
    let place = this.size++;
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] > key; parent = (place - 1) >> 1) {
      keys[place] = keys[parent];
      items[place] = items[parent];
      place = parent;
    }
    keys[place] = key;
    items[place] = item;
  }

  pop(): number {
    const keys = this.#keys;
    const items = this.#items;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[place] = keys[child];
      items[place] = items[child];
      place = child;
    }
    keys[place] = key;
    items[place] = items[size];
    return least;
  }
}
