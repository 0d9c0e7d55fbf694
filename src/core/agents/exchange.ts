/** The records that pass between the navigator and the crowds. All is in global space. */
export class _Exchange extends RefCounted {}

export namespace _Exchange {
  /** Where a script or a placement has put an instance. */
  export const PLACE_SIZE: int = 6;
  export const PLACE_ID: int = 0;
  export const PLACE_X: int = 1;
  export const PLACE_Y: int = 2;
  export const PLACE_Z: int = 3;
  export const PLACE_FACE_X: int = 4;
  export const PLACE_FACE_Z: int = 5;

  /** Where a step has taken an agent. The slope is the ground's rise along x and along z. */
  export const MOTION_SIZE: int = 10;
  export const MOTION_ID: int = 0;
  export const MOTION_X: int = 1;
  export const MOTION_Y: int = 2;
  export const MOTION_Z: int = 3;
  export const MOTION_FACE_X: int = 4;
  export const MOTION_FACE_Z: int = 5;
  export const MOTION_VX: int = 6;
  export const MOTION_VZ: int = 7;
  export const MOTION_SLOPE_X: int = 8;
  export const MOTION_SLOPE_Z: int = 9;

  /** An upright cylinder that agents avoid and cannot push. It stands on its y. */
  export const BODY_SIZE: int = 7;
  export const BODY_X: int = 0;
  export const BODY_Y: int = 1;
  export const BODY_Z: int = 2;
  export const BODY_VX: int = 3;
  export const BODY_VZ: int = 4;
  export const BODY_RADIUS: int = 5;
  export const BODY_HEIGHT: int = 6;

  /** With no other agent, the last two are -1. */
  export const REPORT_SIZE: int = 4;
  export const REPORT_KIND: int = 0;
  export const REPORT_ID: int = 1;
  export const REPORT_OTHER_PARTY: int = 2;
  export const REPORT_OTHER_ID: int = 3;

  /** What an agent may have a value of its own for. A value below 0 gives it back its party's. */
  export const TRAIT_COUNT: int = 3;
  export const TRAIT_RADIUS: int = 0;
  export const TRAIT_MASS: int = 1;
  export const TRAIT_SPEED: int = 2;
}
