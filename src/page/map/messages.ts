// What the map and its worker tell each other.
import type { Geometry } from './geometry.js';
import type { Scene, View } from './scene.js';

export type Order = { readonly scene: Scene } | { readonly view: View; readonly marks: Uint8Array };

export type Result = { readonly geometry: Geometry } | { readonly view: View; readonly picture: ImageBitmap };
