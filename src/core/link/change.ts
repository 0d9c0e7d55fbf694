/** The record by which a crowd tells the navigator what a script did to one instance. */
export class _Change extends RefCounted {}

export namespace _Change {
  export const ID: int = 0;
  export const KINDS: int = 1;
  // In global space.
  export const X: int = 2;
  export const Y: int = 3;
  export const Z: int = 4;
  export const FACE_X: int = 5;
  export const FACE_Z: int = 6;
  export const MODE: int = 7;
  export const GROUPS: int = 8;
  /** Its own radius, mass and speed, or negative numbers. */
  export const TRAITS: int = 9;
  export const WORDS: int = 12;

  // The bits of KINDS, which say what to take from the record. PLACES includes TURNS. Only the ledger needs SCALES.
  export const RESETS: int = 1;
  export const PLACES: int = 2;
  export const TURNS: int = 4;
  export const SCALES: int = 8;
  export const SETS_MODE: int = 16;
  export const SETS_GROUPS: int = 32;
  export const SETS_TRAITS: int = 64;
}
