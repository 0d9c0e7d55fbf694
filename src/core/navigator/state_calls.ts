import { _StepCalls } from './step_calls';

/** The calls that save and load a party. */
export class _StateCalls extends _StepCalls {}
