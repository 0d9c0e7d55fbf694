import { _SavedCalls } from './entry/saved_calls';

/** All that a crowd does for each instance. Its calls are those of the chain of base classes in `entry`. */
export class _Core extends _SavedCalls {}
