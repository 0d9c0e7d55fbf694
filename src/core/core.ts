import { _SpaceCalls } from './entry/space_calls';

/** All that a crowd does for each instance. Its calls are those of the chain of base classes in `entry`. */
export class _Core extends _SpaceCalls {}
