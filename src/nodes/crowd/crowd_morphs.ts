import { _CrowdGraph } from './crowd_graph';

// Blend shapes, set for each instance.
export class _CrowdMorphs extends _CrowdGraph {}
