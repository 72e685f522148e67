export { allocate, freeFrom, memoryTop, setRegion } from './memory';
export { countChosen, createModel, evaluate, linkRoads, sumTaxesBySign } from './model';
export { createNumbering, numberRoads } from './numbering';
export * from './presolve';
export * from './search/anneal';
export * from './search/blocks';
export * from './search/weighting';
export * from './search/descent';
export * from './search/tabu';
export * from './search/crossover';
export * from './select';
export * from './bounds/bonus';
export * from './bounds/cholesky';
export { createCutProgram, cutProgramBound, relaxCutProgram } from './bounds/cut-program';
export * from './bounds/cycles';
export * from './bounds/embedding';
export * from './bounds/gram';
export * from './bounds/linear';
export * from './bounds/price';
export * from './exact/branching';
export { createFlow, flowBound, linkFlow, markFalseNodes } from './bounds/flow';
export * from './bounds/pseudoflow';
export * from './bounds/persistency';
export * from './exact/buckets';
export { createGroups, groupByBlocks, groupBySweeps } from './exact/groups';
export * from './exact/order';
export * from './exact/signs';
export { convolve, fillTable } from './exact/tables';
export { fillGramRows, roundVectors } from './semidefinite/cosines';
export { createCutList, cutCount, renameCuts, subtractCuts } from './semidefinite/cuts';
export { layOutRows, linkCuts, markPairs, pairCount } from './semidefinite/layout';
export * from './semidefinite/mixing';
export { createMixingProgram, resizeProgram, unpackObjective } from './semidefinite/program';
export {
  adoptCuts,
  createCutFinder,
  findTriangles,
  growPentagons,
  wantCuts,
} from './semidefinite/separation';
export * from './semidefinite/pairs';
export * from './semidefinite/barrier';
export * from './semidefinite/multipliers';
