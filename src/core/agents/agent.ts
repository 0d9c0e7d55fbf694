/** The offsets of an agent: an instance as the navigator knows it. All is in global space. */
export class _Agent extends RefCounted {}

export namespace _Agent {
  /** An agent is an address in both `words` and `tags`. The one at NONE is all zeros. */
  export const NONE: int = 0;
  export const SIZE_SHIFT: int = 4;
  export const SIZE: int = 16;

  // Words.
  export const X: int = 0;
  export const Y: int = 1;
  export const Z: int = 2;
  export const RADIUS: int = 3;
  export const VX: int = 4;
  export const VZ: int = 5;
  /** Where its front points, as a unit vector. */
  export const FACE_X: int = 6;
  export const FACE_Z: int = 7;
  export const MASS: int = 8;
  /** How fast it goes when nobody is in its way. */
  export const SPEED: int = 9;
  /** The velocity from impulses, which dies away. */
  export const PUSH_X: int = 10;
  export const PUSH_Z: int = 11;
  export const GOAL_X: int = 12;
  export const GOAL_Y: int = 13;
  export const GOAL_Z: int = 14;
  /** Its party's, and more if it is wider than the rest. */
  export const HEIGHT: int = 15;

  // Tags.
  export const PARTY: int = 0;
  export const ID: int = 1;
  /** The party and the id in one number. Unlike an address, it does not depend on what happened before. */
  export const KEY: int = 2;
  /** The cell of the ground that it stands on, or -1 on the plane. */
  export const CELL: int = 3;
  export const MODE: int = 4;
  export const GROUPS: int = 5;
  /** How many steps it has been awake for, in all. */
  export const AGE: int = 6;
  /** How many steps in a row it has made little headway. */
  export const STUCK: int = 7;
  /** The agent that stood in its way in the last step, or NONE. */
  export const TOUCHED: int = 8;
  /** How many steps in a row it has been settled and still. */
  export const CALM: int = 9;
  /** How many neighbours it had. With few, it looks further ahead. */
  export const CROWDING: int = 10;
  /** What it wants from the serial end of this step. */
  export const ASKS: int = 11;
  /** While it rests: its bucket plus one, and its neighbours in that bucket's list. */
  export const BUCKET: int = 12;
  export const NEXT_RESTING: int = 13;
  export const PREVIOUS_RESTING: int = 14;
  /** How much it, or those before it, are blocked by people who go the other way: from 0 to FULL_CONFLICT. */
  export const CONFLICT: int = 15;
  export const FULL_CONFLICT: float = 1000.0;

  /** Removed, hidden or dead: it is not moved, and does not block. */
  export const MODE_ABSENT: int = 0;
  export const MODE_ACTIVE: int = 1;
  /** It stands and blocks, and keeps its order for later. */
  export const MODE_HELD: int = 2;

  /** Orders and routes each give a meaning to their own eight bits. */
  export const ASKS_OF_ORDERS: int = 255;
  export const ASKS_OF_ROUTES: int = 65280;

  export const KEY_SHIFT: int = 21;
  /** Counts of steps in a row stop here. */
  export const MOST_STEPS: int = 1000000;
  export const AGE_MASK: int = 1073741823;
}
