/** The offsets of a slot: one who takes part in a step. Slots are sorted by place, so that neighbours are near in memory. */
export class _Slot extends RefCounted {}

export namespace _Slot {
  /** A slot is an address in `spots`, `plans`, `ends` and `contacts`. */
  export const SIZE_SHIFT: int = 3;
  export const SIZE: int = 8;

  // Spots: what its neighbours see of it.
  export const X: int = 0;
  export const Z: int = 1;
  export const VX: int = 2;
  export const VZ: int = 3;
  export const Y: int = 4;
  export const RADIUS: int = 5;
  export const HEIGHT: int = 6;
  /** One of the ROLE_ constants, or a company's number. */
  export const ROLE: int = 7;

  // Plans: what only it knows.
  export const START_X: int = 0;
  export const START_Z: int = 1;
  export const WANT_X: int = 2;
  export const WANT_Z: int = 3;
  /** How much its velocity can change in this step. */
  export const AGILITY: int = 4;
  /** From 0 to 1, as it has been stuck for longer. */
  export const IMPATIENCE: int = 5;
  export const START_CELL: int = 6;
  export const END_CELL: int = 7;

  // Ends: where it is to end, twice over. A pass reads one pair and writes the other.
  export const END_X: int = 0;
  export const END_Z: int = 1;
  export const OTHER_END: int = 2;
  /** 1 over its mass. */
  export const LIGHTNESS: int = 4;
  export const GIRTH: int = 5;
  export const PUSH_X: int = 6;
  export const PUSH_Z: int = 7;

  // Contacts: the slots that it may touch, nearest first, and more.
  export const MOST_CONTACTS: int = 5;
  export const CONTACT_COUNT: int = 5;
  /** The slot that is in its way, or -1. */
  export const BLOCKER: int = 6;
  /** How many neighbours it has, or LEAPT if it has just left a pile. */
  export const CROWDING: int = 7;
  export const LEAPT: int = 1000;

  export const ROLE_WALKER: float = 0.0;
  /** It has nowhere to go, and gives way. */
  export const ROLE_SETTLED: float = -1.0;
  /** It is only there to be seen, until someone wakes it. */
  export const ROLE_RESTING: float = -2.0;
  export const ROLE_HELD: float = -3.0;
  export const ROLE_BODY: float = -4.0;
}
