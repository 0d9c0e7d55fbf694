/** The offsets in an instance's words for the graph. Saved crowd state holds them. A clock is followed by its rate. */
export class _GraphWords extends RefCounted {}

export namespace _GraphWords {
  // The first words: a seek that is still to be made, the instance's random offset, and its id or -1.
  export const SEEK: int = 0;
  export const OFFSET: int = 1;
  export const ID: int = 2;

  // A seek is a time in seconds. One to exactly 0 resets the nodes that it reaches, as in AnimationTree.
  export const NO_SEEK: float = -1.0;
  export const RESET: float = 0.0;
  export const LEAST_SEEK: float = 0.000000001;

  // An Animation node begins with its clock, which is never wrapped.
  export const CLIP_RATE: int = 1;
  export const CLIP_LENGTH: int = 2;
  export const CLIP_LOOP_MODE: int = 3;

  // A blend space begins with the point that plays in a discrete mode.
  export const SPACE_LEAD: int = 1;

  // A OneShot begins with its request. It is holding while it is active and not yet fading out.
  export const SHOT_ACTIVE: int = 1;
  export const SHOT_HOLDING: int = 2;
  // Clocks: the seconds of the present fade that have passed, and those until it fires again.
  export const SHOT_FADED: int = 3;
  export const SHOT_COUNTDOWN: int = 5;

  // A Transition begins with the input that is asked for, or -1.
  export const SELECTOR_IS_AUTOMATIC: int = 1;
  export const SELECTOR_CURRENT: int = 2;
  export const SELECTOR_PREVIOUS: int = 3;
  export const SELECTOR_PREVIOUS_ROLE: int = 4;
  export const SELECTOR_FADED: int = 5;

  // A state machine begins with its two requests. A state is -1 where there is none.
  export const TRAVEL: int = 0;
  export const TRAVEL_KEEPS_TIME: int = 1;
  export const START: int = 2;
  export const START_KEEPS_TIME: int = 3;
  // PREVIOUS is fading out, over LINK.
  export const CURRENT: int = 4;
  export const PREVIOUS: int = 5;
  export const LINK: int = 6;
  export const MUST_RESET: int = 7;
  // It has come STEPS links along the route from ORIGIN to GOAL.
  export const GOAL: int = 8;
  export const ORIGIN: int = 9;
  export const STEPS: int = 10;
  export const MACHINE_FADED: int = 11;
}
