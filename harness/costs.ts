/** Made-up costs from 10 to 60, for each of `n` junctions. */
export const costsOf = (n: number, seed = 0): Float64Array =>
  Float64Array.from({ length: n }, (_, junction) => 10 + ((37 * junction + seed) % 51));
