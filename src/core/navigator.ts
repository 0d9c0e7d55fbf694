import { _StateCalls } from './navigator/state_calls';

/** Moves the instances of all crowds that share a navigation. Its calls are those of the chain of base classes in `navigator`. */
export class _Navigator extends _StateCalls {}
