import { _SavedLayout } from '../../data/saved_layout';

/** The offsets of a player: all that one instance is playing, and the counterpart of an AnimationPlayer. */
export class _Player extends RefCounted {}

export namespace _Player {
  /** A player is an address in both `words` and `tags`. */
  export const NONE: int = 0;
  export const SIZE_SHIFT: int = 3;
  export const SIZE: int = 8;
  /** Stands in for an instance that has no player of its own, until the next does. */
  export const BORROWED: int = 8;
  /** The run of a graph that all instances follow until they are told something of their own. */
  export const SHARED: int = 16;
  export const FIRST_OWN: int = 24;

  // Words.
  export const SPEED: int = 0;
  /** The clock at which it was paused, or INF. */
  export const PAUSED_AT: int = 1;
  /** The blend position glides from one value to the other. */
  export const BLEND_FROM: int = 2;
  export const BLEND_TO: int = 3;
  export const BLEND_TIME: int = 4;
  export const BLEND_SECONDS: int = 5;
  /** The clock at which the graph's words hold, and when it must be worked out again, or INF. */
  export const GRAPH_TIME: int = 6;
  export const GRAPH_WAKE: int = 7;
  /** In its place, while the player follows an autoplay that changes clips: when the next is drawn. */
  export const NEXT_TURN: int = 7;

  // Tags.
  /** Its chain of layers, which begins with at least one current layer. Outgoing ones are oldest first. */
  export const FIRST: int = 0;
  export const KIND: int = 1;
  /** The number of the clip or sequence. A mix has its heaviest clip's. */
  export const SOURCE: int = 2;
  export const FLAGS: int = 3;
  /** A chain of still layers, each with a queued source for its mask. */
  export const QUEUE: int = 4;
  /** The address in `graph_words` of its parameters and its nodes' state, or 0. They are kept while it plays something else. */
  export const GRAPH: int = 5;
  /** The instance that it belongs to, or -1. */
  export const ID: int = 6;

  export const KIND_CLIP: int = _SavedLayout.KIND_CLIP;
  export const KIND_SEQUENCE: int = _SavedLayout.KIND_SEQUENCE;
  export const KIND_MIX: int = _SavedLayout.KIND_MIX;
  export const KIND_GRAPH: int = _SavedLayout.KIND_GRAPH;

  // Flags.
  /** A command has changed it, so a new autoplay clip leaves it alone. */
  export const IS_COMMANDED: int = _SavedLayout.IS_COMMANDED;
  /** All that it plays is shown reflected. */
  export const IS_MIRRORED: int = _SavedLayout.IS_MIRRORED;
  /** A seek moved a clip that had ended. That clip stands still until it is played or resumed. */
  export const IS_HALTED: int = _SavedLayout.IS_HALTED;
  /** It was stopped, so the next play starts over. */
  export const MUST_RESTART: int = _SavedLayout.MUST_RESTART;
  /** The end of a one-shot is reported, or is not to be. */
  export const HAS_ENDED: int = _SavedLayout.HAS_ENDED;
  /** It is exactly what the shaders make of the shared layers. */
  export const FOLLOWS_AUTOPLAY: int = _SavedLayout.FOLLOWS_AUTOPLAY;

  /** Seconds. Lengths are 32-bit, so a step of exactly a clip's length may fall this far short of its end. */
  export const SAME_TIME: float = 0.00001;
}
