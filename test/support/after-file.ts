// A worker runs many test files and loads each module once, so a module's own `afterAll` would serve only the first.
const closers = [];

/** Runs `close` after the last test of the present file. */
export const afterFile = (close) => void closers.push(close);

export const closeAll = () => Promise.all(closers.splice(0).map((close) => close()));
