import { _CrowdIk } from './crowd_ik';

// Animation graphs and their parameters.
export class _CrowdGraph extends _CrowdIk {}
