/** The offsets of a duty: one agent's share in its order. It is at `agent >> SHIFT` in the book's `notes` and `marks`. */
export class _Duty extends RefCounted {}

export namespace _Duty {
  /** Half as long as an agent. */
  export const SIZE: int = 8;
  export const SHIFT: int = 1;

  // Notes.
  /** Where it is to go. In a march, x is its place across the front and z its depth. Or the velocity that it wants. */
  export const SPOT_X: int = 0;
  export const SPOT_Y: int = 1;
  export const SPOT_Z: int = 2;
  /** Where it stands. While it walks, the last place from which it could not see its goal. */
  export const HOME_X: int = 3;
  export const HOME_Z: int = 4;
  /** The least distance so far, and the seconds since that fell. In a march, BEST is how far it lags. */
  export const BEST: int = 5;
  export const TIMER: int = 6;
  /** How far it keeps from a node, or the seconds until it next looks for prey. */
  export const EXTRA: int = 7;

  // Marks.
  export const KIND: int = 0;
  export const STATE: int = 1;
  export const FLAGS: int = 2;
  /** Its site in a gathering, its point of a track, or the key of its prey plus one. */
  export const MARK: int = 3;
  /** The next in its bucket of sites, or the key of the one that it waits behind. */
  export const OTHER: int = 4;
  /** NONE if it needs no record, as for a point of its own. */
  export const ORDER: int = 5;
  export const NEXT_MEMBER: int = 6;
  export const PREVIOUS_MEMBER: int = 7;

  // States. In the first three it stands.
  export const STANDING: int = 0;
  /** Its home is wherever it comes to a stop. */
  export const BRAKING: int = 1;
  /** It gave way, and is going home. */
  export const RETURNING: int = 2;
  /** It has yet to be given a goal. */
  export const STARTING: int = 3;
  export const WALKING: int = 4;
  /** Along a track. */
  export const MARCHING: int = 5;

  // Flags.
  /** A script gave the order, so the crowd's behaviour leaves it alone. */
  export const IS_OWN: int = 1;
  /** It got as far as it will. */
  export const IS_DONE: int = 2;
  /** Its goal cannot be reached, and that was reported. */
  export const FALLS_SHORT: int = 4;
  export const SEES_GOAL: int = 8;
  /** It stopped because others were in the way. */
  export const IS_BLOCKED: int = 16;
  export const IS_IN_REACH: int = 32;
  /** It walks a path from the end to the start. */
  export const IS_REVERSED: int = 64;
  /** It stopped because another group has the place. */
  export const IS_CROWDED_OUT: int = 128;
  /** It has not been reviewed since it got its order. */
  export const IS_NEW: int = 256;
  export const FLAG_BITS: int = 511;

  // What a lane asks of the serial end of the step.
  export const ASKS_START: int = 1;
  export const ASKS_END: int = 2;
  export const ASKS_BLOCKED: int = 4;
  export const ASKS_BETTER_SPOT: int = 8;
}
