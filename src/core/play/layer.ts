import { _SavedLayout } from '../../data/saved_layout';

/** The offsets of a layer: one clip playing, as a function of the crowd's clock. */
export class _Layer extends RefCounted {}

export namespace _Layer {
  /** A layer is an address in both `words` and `tags`. The one at NONE is all zeros. */
  export const NONE: int = 0;
  export const SIZE_SHIFT: int = 4;
  export const SIZE: int = 16;

  // Words. The section that plays is in shares of the clip's length.
  export const START: int = 0;
  export const SPAN: int = 1;
  export const SPEED: int = 2;
  /** The clock at which the phase, the rate and the share have these values. */
  export const TIME: int = 3;
  /** In lengths of the section. It is never wrapped, so every crossing of an event has a phase of its own. */
  export const PHASE: int = 4;
  export const RATE: int = 5;
  export const ACCELERATION: int = 6;
  /** Its part of a sequence or a mix. */
  export const SHARE: int = 7;
  export const SHARE_RATE: int = 8;
  /** Where in a sequence it plays alone, or which of a graph's clips it is. */
  export const POSITION: int = 9;
  export const FADE_TIME: int = 10;
  export const FADE_SECONDS: int = 11;
  export const FADE_FROM: int = 12;
  export const FADE_TO: int = 13;
  /** The phase up to which events were reported. */
  export const CUE: int = 14;
  export const FADE_OUT_SECONDS: int = 15;

  // Tags.
  export const NEXT: int = 0;
  export const ROLE: int = 1;
  /** Set once, by `create`. */
  export const SLOT: int = 2;
  export const LOOP_MODE: int = 3;
  /** 0 while the loop mode follows the clip's. */
  export const HAS_OWN_LOOP_MODE: int = 4;
  export const EASING: int = 5;
  /** 1 or -1: the way it was going at its cue. */
  export const HEADING: int = 6;
  /** 1 until the events at its very start are reported. */
  export const IS_FRESH: int = 7;
  /** 0 for what the instance plays, and 1 or 2 for an override. */
  export const CHANNEL: int = 8;
  /** Only overrides, and layers with FLAG_GRAPH, have one. */
  export const MASK: int = 9;
  export const IS_ADDITIVE: int = 10;
  export const STAGE: int = 11;
  /** The frame layout's flags for a graph's layers, and FLAG_HELD. */
  export const GRAPH_FLAGS: int = 12;

  // A player's chain has its layers in this order, in which AnimationMixer blends them.
  export const ROLE_CURRENT: int = _SavedLayout.ROLE_CURRENT;
  export const ROLE_OUTGOING: int = _SavedLayout.ROLE_OUTGOING;
  export const ROLE_OVERRIDE: int = _SavedLayout.ROLE_OVERRIDE;

  /** An override plays, then fades out towards its end, and is stopped once it ends or is told to. A stopped layer is silent. */
  export const STAGE_PLAYING: int = _SavedLayout.STAGE_PLAYING;
  export const STAGE_ENDING: int = _SavedLayout.STAGE_ENDING;
  export const STAGE_STOPPED: int = _SavedLayout.STAGE_STOPPED;

  /** Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it. */
  export const SHORTEST_FADE: float = 0.0001;
  export const SAME_CUE: float = 0.0001;
}
