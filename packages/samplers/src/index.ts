export { bridge } from './bridge.js';
export { dilated, type DilatedOptions } from './dilated.js';
export { gaussian } from './gaussian.js';
export { manipulability } from './manipulability.js';
export { mixture } from './mixture.js';
export { obstacle, type ObstacleOptions } from './obstacle.js';
export type { SpreadOptions } from './spread.js';
export { uniform } from './uniform.js';

export { medialAxis } from './retraction/medial-axis.js';
export { workspaceGvd } from './retraction/workspace-gvd.js';

export { grid } from './sequences/grid.js';
export { halton, vanDerCorput } from './sequences/halton.js';
export { hammersley } from './sequences/hammersley.js';
export { perturbed, type PerturbedOptions } from './sequences/perturbed.js';
export type { PointSetOptions } from './sequences/sequence.js';

export { discrepancy, type DiscrepancyOptions } from './measures/discrepancy.js';
export { dispersion, type DispersionOptions } from './measures/dispersion.js';
export type { UnitPoints } from './measures/unit-points.js';

export { Boost } from './regions/boost.js';
export { classifyRegion, quartilesOf, type Difficulty, type Quartiles } from './regions/classify.js';
export { hybrid, hybridDraws } from './regions/hybrid.js';
export type { DrawTyped, HybridOptions, HybridType, SamplingContext } from './regions/hybrid.js';
export { ratiosOf, type Ratios, type Tally, type TypeCounts } from './regions/ratios.js';
export { buildRegions, type SampleRegion } from './regions/region.js';
export { RegionSampling, type JudgedRegion, type RegionOptions } from './regions/region-sampling.js';
export { SampleSet, type SampleType } from './regions/sample-set.js';

export { adaptedBridge, adaptedGaussian, adaptedUniform } from './risk/adapted.js';

export { generalLocality } from './path-sets/general-model.js';
export type { Contact, Corridor, Locality } from './path-sets/locality.js';
export { knnLocality, lwrLocality, type KnnOptions, type LwrOptions } from './path-sets/neighbour-models.js';
export { PathSampler, type PathSamplerOptions, type RangedSite } from './path-sets/path-sampler.js';
export { PathSet, type MotionModel } from './path-sets/path-set.js';
export { ProximityTable, type ProximityTableOptions } from './path-sets/proximity-table.js';
export { adaptiveLocality, calm, simpleLocality, type RangeOptions } from './path-sets/range-models.js';
export { exploit, explore, hybridSelection, lowDispersion } from './path-sets/selections.js';
export type { BagOptions, Selection } from './path-sets/selections.js';
