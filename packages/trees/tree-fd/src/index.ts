export {
  type CostEstimate,
  type CostInputs,
  chooseRatio,
  estimateCosts,
  type WorkloadMix,
} from './cost-model.js';
export { type FdCounters, type FdOptions, type FdTree, openFdTree } from './fd-tree.js';
