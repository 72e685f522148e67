export { allocate, freeFrom, memoryTop } from './memory';
export { countChosen, createModel, evaluate, linkRoads, sumTaxesBySign } from './model';
export * from './presolve';
export * from './search/anneal';
export * from './search/descent';
export * from './search/tabu';
export * from './search/crossover';
export * from './select';
