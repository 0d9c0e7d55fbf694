/** The offsets of an order: what those who were told the same thing have in common. An order is the address of its record. */
export class _Order extends RefCounted {}

export namespace _Order {
  export const NONE: int = 0;
  export const SIZE_SHIFT: int = 5;
  export const SIZE: int = 32;

  // The settings, which come from the call.
  export const KIND: int = 0;
  /** The goal, where the followed node is, or the middle of the area. */
  export const X: int = 1;
  export const Y: int = 2;
  export const Z: int = 3;
  /** To keep from a node, a chaser's reach, a path's width or a formation's spacing. */
  export const DISTANCE: int = 4;
  /** The crowd's number for a node. */
  export const TARGET: int = 5;
  /** Those to chase, as 32 signed bits. -1 is everyone. */
  export const GROUPS: int = 6;
  /** How far a chaser sees, or how many a formation has abreast. */
  export const LIMIT: int = 7;
  /** A PATH_, FORMATION_ or AREA_ constant. */
  export const MODE: int = 8;
  /** The facing that a formation was given, and the one that it ends with. In an area, from the middle to two sides. */
  export const AXIS_X: int = 9;
  export const AXIS_Z: int = 10;
  export const SIDE_X: int = 11;
  export const SIDE_Z: int = 12;
  export const PAUSE_LEAST: int = 13;
  export const PAUSE_MOST: int = 14;
  export const SETTINGS_SIZE: int = 15;

  // What has become of it.
  /** The point of the ground that stands for X, Y and Z. */
  export const CENTER_X: int = 15;
  export const CENTER_Y: int = 16;
  export const CENTER_Z: int = 17;
  /** In their place a formation has, at the end of its track, its least lag so far and the reviews since that fell. */
  export const LEAST_LAG: int = 15;
  export const IDLE_REVIEWS: int = 16;
  /** How far the group reaches from its centre, or half a formation's width. */
  export const RADIUS: int = 18;
  export const SPACING: int = 19;
  /** How far along its track a formation's front is, how fast it goes, and how fast it would like to. */
  export const PROGRESS: int = 20;
  export const PACE: int = 21;
  export const WANTED_PACE: int = 22;
  /** Seconds until its members are next reviewed. */
  export const TIMER: int = 23;
  /** 1 while it needs reviews. */
  export const IS_ASTIR: int = 24;
  /** Metres between the points of its track, and 1 if that is a loop. */
  export const TRACK_STEP: int = 25;
  export const IS_LOOP: int = 26;
  export const TRACK_SIZE: int = 27;
  /** The fields from here on are worked out again when a state is loaded. */
  export const SAVED_SIZE: int = 28;
  export const TRACK: int = 28;
  export const PARTY: int = 29;
  export const MEMBER_COUNT: int = 30;
  export const FIRST_MEMBER: int = 31;

  export const KIND_NONE: int = 0;
  export const KIND_MOVE: int = 1;
  export const KIND_FORMATION: int = 2;
  export const KIND_FOLLOW: int = 3;
  export const KIND_FLEE: int = 4;
  export const KIND_CHASE: int = 5;
  export const KIND_PATH: int = 6;
  export const KIND_WANDER: int = 7;
  export const KIND_VELOCITY: int = 8;

  export const PATH_ONE_WAY: int = 0;
  export const PATH_REPEAT: int = 1;
  export const PATH_BOTH_WAYS: int = 2;
  export const PATH_BOTH_WAYS_LEFT: int = 3;

  export const FORMATION_LINE: int = 0;
  export const FORMATION_COLUMN: int = 1;
  export const FORMATION_WEDGE: int = 2;

  export const AREA_BOX: int = 0;
  export const AREA_ROUND: int = 1;

  /** Limits on what a call may give, which keep all arithmetic finite. */
  export const FARTHEST: float = 1000000.0;
  export const MOST_TRACK_POINTS: int = 8192;
}
