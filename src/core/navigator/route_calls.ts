import { _GroundCalls } from './ground_calls';

/** The calls about routes. */
export class _RouteCalls extends _GroundCalls {}
