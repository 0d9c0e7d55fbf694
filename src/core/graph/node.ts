/** The offsets in a graph's table, which all instances share. Every entry can be read as a tag or as a real. */
export class _Node extends RefCounted {}

export namespace _Node {
  /** A node is an address in the table. The first plays nothing, as Start and End do. */
  export const EMPTY: int = 0;
  // It also holds what concerns the whole graph.
  export const ROOT: int = 8;
  export const ALL_GROUPS: int = 9;
  /** The joint groups in which some clip has a track. */
  export const TRACKED_GROUPS: int = 10;
  export const HAS_CHANCE: int = 11;

  // Every node.
  export const KIND: int = 0;
  /** Where its state lies among an instance's words. */
  export const AT: int = 1;
  export const INPUT_COUNT: int = 2;
  /** While 0, an input with no weight stands still. */
  export const IS_SYNCED: int = 3;
  /** The joint groups that its filter names, or EVERY_GROUP. */
  export const GROUPS: int = 4;
  /** Whether the first input keeps its weight under the second. */
  export const IS_ADDED: int = 5;
  /** How many inputs can have weight at once. */
  export const MOST_AT_ONCE: int = 6;
  /** Whether a Transition or a state machine may go to where it is. */
  export const ALLOWS_SELF: int = 7;
  /** Its inputs follow it, and each begins with the address of a node. */
  export const INPUTS: int = 16;
  export const INPUT_SIZE: int = 8;
  export const SECOND_INPUT: int = 24;

  export const KIND_EMPTY: int = 0;
  export const KIND_CLIP: int = 1;
  export const KIND_SPACE: int = 2;
  export const KIND_MACHINE: int = 3;
  export const KIND_SHOT: int = 4;
  export const KIND_BLEND: int = 5;
  export const KIND_SUBTRACT: int = 6;
  export const KIND_SELECTOR: int = 7;
  export const KIND_SCALE: int = 8;
  export const KIND_SEEK: int = 9;

  export const CLIP_SLOT: int = 8;
  export const CLIP_IS_BACKWARDS: int = 9;
  /** That of a custom timeline, or -1. */
  export const CLIP_LOOP_MODE: int = 10;
  /** The timeline's seconds, and what of the clip they show, in shares of its length. */
  export const CLIP_LENGTH: int = 11;
  export const CLIP_START: int = 12;
  export const CLIP_SPAN: int = 13;
  /** Whether that lies within the clip. */
  export const CLIP_IS_SECTION: int = 14;

  export const SEEK_LEAST: int = 8;

  export const SPACE_IS_FLAT: int = 8;
  export const SPACE_IS_DISCRETE: int = 9;
  export const SPACE_CARRIES: int = 10;
  /** Whether its clips take the same time for a cycle, and that time. At 0 it is the blend of their lengths. */
  export const SPACE_IS_CYCLIC: int = 11;
  export const SPACE_CYCLE: int = 12;
  /** Where its position lies among an instance's words. */
  export const SPACE_POSITION: int = 13;
  /** A triangle is the addresses of three inputs. */
  export const SPACE_TRIANGLES: int = 14;
  export const SPACE_TRIANGLES_END: int = 15;
  // An input of a blend space, or a state, lies at X and Y in the editor.
  export const X: int = 1;
  export const Y: int = 2;
  /** Written by each visit. */
  export const POINT_WEIGHT: int = 3;

  export const SHOT_FADE_IN: int = 8;
  export const SHOT_FADE_OUT: int = 9;
  export const SHOT_BREAKS_LOOP: int = 10;
  /** The least wait before it fires again by itself, or INF, and how much longer the wait may be. */
  export const SHOT_DELAY: int = 11;
  export const SHOT_RANDOM_DELAY: int = 12;

  export const SELECTOR_FADE: int = 8;
  // An input of a Transition.
  export const INPUT_RESETS: int = 1;
  export const INPUT_ADVANCES: int = 2;
  export const INPUT_BREAKS_LOOP: int = 3;

  export const MACHINE_IS_NESTED: int = 8;
  export const MACHINE_RESETS_ENDS: int = 9;
  /** Its links lie side by side from here. */
  export const MACHINE_LINKS: int = 10;
  // Its inputs are its states, and begin with these two.
  export const START_STATE: int = 0;
  export const END_STATE: int = 1;
  export const STATE_ROLE: int = 3;
  /** Whether the machine ends when this state does. */
  export const STATE_IS_LAST: int = 4;
  /** The first link that leaves it, or 0. */
  export const STATE_EXIT: int = 5;
  /** The last route that was found from it, or 0. */
  export const STATE_ROUTE: int = 6;

  // A link is a transition of a state machine.
  export const LINK_TARGET: int = 0;
  export const LINK_FADE: int = 1;
  export const LINK_PRIORITY: int = 2;
  export const LINK_RESETS: int = 3;
  export const LINK_BREAKS_LOOP: int = 4;
  export const LINK_IS_AUTOMATIC: int = 5;
  export const LINK_WAITS_FOR_END: int = 6;
  export const LINK_IS_SYNCED: int = 7;
  /** Where its condition lies among an instance's words, or 0. */
  export const LINK_CONDITION: int = 8;
  /** The next that leaves the same state, or 0. */
  export const LINK_NEXT: int = 9;
  export const LINK_NUMBER: int = 10;
  export const LINK_SIZE: int = 11;

  // A fade is its seconds, the address after its last point, and then the time and the weight of each point.
  export const FADE_END: int = 1;
  export const FADE_POINTS: int = 2;

  // A parameter. It also has KIND and AT, which is -1 if it is read-only.
  export const PARAMETER_READ_AT: int = 2;
  /** A request is carried out once. A value lasts, and the word before it says whether it is the instance's own. */
  export const PARAMETER_IS_REQUEST: int = 3;
  /** The range of a number, or of a vector's length. */
  export const PARAMETER_LEAST: int = 4;
  export const PARAMETER_MOST: int = 5;

  // The kinds of parameter. A name and a vector take two words.
  export const NUMBER: int = 0;
  export const FLAG: int = 1;
  /** One of the choices, by its number. */
  export const CHOICE: int = 2;
  export const NAME: int = 3;
  export const VECTOR: int = 4;

  // Joints that the same filters name are a group. The first two are those that no clip moves and no filter names.
  export const UNTRACKED: int = 1;
  export const UNFILTERED: int = 2;
  export const EVERY_GROUP: int = -1;

  /** The layers that an instance may show at once. Records are set aside for as many shared ones. */
  export const MOST_LAYERS: int = 64;
  /** The limit of a number that multiplies a weight or a speed. */
  export const LARGEST_FACTOR: float = 1000.0;
  /** How far a weight may stray where straight lines stand in for a curve. */
  export const TOLERANCE: float = 0.002;
}
