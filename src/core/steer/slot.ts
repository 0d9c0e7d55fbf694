/** The offsets of a slot: one who takes part in a step. Slots are sorted by place, so that neighbours are near in memory. */
export class _Slot extends RefCounted {}

export namespace _Slot {
  /** A slot is an address in each of the step's arrays that are named below. */
  export const SIZE_SHIFT: int = 3;
  export const SIZE: int = 8;

  // Spots: where it is.
  export const X: int = 0;
  export const Z: int = 1;
  export const VX: int = 2;
  export const VZ: int = 3;
  export const Y: int = 4;
  export const RADIUS: int = 5;
  export const HEIGHT: int = 6;
  /** One of the ROLE_ constants, or a company's number. */
  export const ROLE: int = 7;

  // Plans: what it wants. The direction is a unit vector, or zero.
  export const AHEAD_X: int = 0;
  export const AHEAD_Z: int = 1;
  export const SPEED: int = 2;
  /** As the agent's, from 0 to 1. */
  export const OLD_CONFLICT: int = 3;
  /** 1 over its mass. */
  export const LIGHTNESS: int = 4;
  /** How much its velocity can change in this step. It is 0 while an impulse carries it. */
  export const AGILITY: int = 5;
  /** Where its goal lies as the crow flies. Two with one bearing who face each other only want the same door. */
  export const BEARING_X: int = 6;
  export const BEARING_Z: int = 7;

  // Ends: where it starts and is to end. A pass of contacts reads one of the two ends, and writes the other.
  export const END_X: int = 0;
  export const END_Z: int = 1;
  export const OTHER_END: int = 2;
  export const START_X: int = 4;
  export const START_Z: int = 5;
  /** Its radius for contacts. */
  export const GIRTH: int = 6;
  /** From 0 to 1: how hard it may push. Steering replaces it with its YIELD: its lightness in contacts. */
  export const IMPATIENCE: int = 7;
  export const YIELD: int = 7;

  // Marks.
  export const AGENT: int = 0;
  export const START_CELL: int = 1;
  export const END_CELL: int = 2;
  /** The agent that is in its way, or NONE. */
  export const BLOCKER: int = 3;
  export const CROWDING: int = 4;
  export const CONFLICT: int = 5;
  /** Whether someone needs it to move. Any lane may write a 1 here, which only the last pass reads. */
  export const IS_NUDGED: int = 6;
  export const HAS_LEAPT: int = 7;

  // Contacts: the slots that it may touch, and how many.
  export const MOST_CONTACTS: int = 7;
  export const CONTACT_COUNT: int = 7;

  export const ROLE_WALKER: float = 0.0;
  /** It has nowhere to go, and gives way. */
  export const ROLE_SETTLED: float = -1.0;
  /** It is only there to be seen, until someone wakes it. */
  export const ROLE_RESTING: float = -2.0;
  export const ROLE_HELD: float = -3.0;
  export const ROLE_BODY: float = -4.0;
}
