/** What routes keep for each agent: offsets into the `words` and `tags` of _Travellers. */
export class _Traveller extends RefCounted {}

export namespace _Traveller {
  // Words.
  /** The point that it heads for, unless it goes straight to its goal. */
  export const WAY_X: int = 0;
  export const WAY_Z: int = 1;
  /** The line to that point when it was chosen, divided by its squared length. */
  export const HEAD_X: int = 2;
  export const HEAD_Z: int = 3;
  /** About how far the goal is from that point. */
  export const REST: int = 4;
  /** The goal that it was given, which it may not be able to reach. */
  export const WISH_X: int = 5;
  export const WISH_Y: int = 6;
  export const WISH_Z: int = 7;
  /** How far its goal has moved since its path was searched. */
  export const DRIFT: int = 8;
  export const WORD_COUNT: int = 9;

  // Tags.
  export const STATE: int = 0;
  /** In how many steps it plans again. */
  export const TIMER: int = 1;
  export const GOAL_CELL: int = 2;
  /** 1 if its goal is only the nearest point to its wish. */
  export const IS_CUT_OFF: int = 3;
  /** Its flow field, or 0. */
  export const FIELD: int = 4;
  /** 1 if it follows a path of its own. */
  export const HAS_PATH: int = 5;
  /** How many more plans it makes before a jam has it search again. */
  export const PATIENCE: int = 6;
  /** Its place in the queue for a search, or 0. */
  export const TICKET: int = 7;
  /** The slot of the shared goal that it was sent by, or 0. */
  export const SHARED_GOAL: int = 8;
  /** Its path's first waypoint, and the one that it goes to. After the last comes the goal. */
  export const FIRST_WAYPOINT: int = 9;
  export const NEXT_WAYPOINT: int = 10;
  /** Its neighbours in the list of its field's users. */
  export const NEXT_USER: int = 11;
  export const PREVIOUS_USER: int = 12;
  export const TAG_COUNT: int = 13;

  export const STATE_NO_GOAL: int = 0;
  /** It has no way to go yet. */
  export const STATE_WAITING: int = 1;
  export const STATE_HEADING: int = 2;
  export const STATE_STRAIGHT: int = 3;

  export const ASKS_ROUTE: int = 256;
  /** Its field does not reach as far as where it is. */
  export const ASKS_REACH: int = 512;
}
