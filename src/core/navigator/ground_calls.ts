import { _NavigatorParts } from './navigator_parts';

/** The calls that build the ground. Each rebuild ends with `_follow_ground()`. */
export class _GroundCalls extends _NavigatorParts {}
