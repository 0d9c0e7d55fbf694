/** Word offsets of what scripts hand to the shaders while playing. Nothing here is ever saved. */
export class _FrameLayout extends RefCounted {}

export namespace _FrameLayout {
  // A layer is one clip playing. Its phase, in clip lengths, is PHASE + RATE * (clock - ANCHOR), ANCHOR in seconds.
  // Loops repeat every two lengths. RATE_FRACTION is the fraction of RATE / 2 in fixed point, which stays exact for days.
  export const LAYER_SLOT: int = 0;
  export const LAYER_ANCHOR: int = 1;
  export const LAYER_PHASE: int = 2;
  export const LAYER_RATE: int = 3;
  export const LAYER_RATE_FRACTION: int = 4;
  export const LAYER_NEXT: int = 5;
  // An outgoing layer weighs WEIGHT - FADE_RATE * (clock - ANCHOR). An instance's own layer weighs the rest.
  export const LAYER_WEIGHT: int = 6;
  export const LAYER_FADE_RATE: int = 7;
  export const LAYER_WORDS: int = 8;
  // A phase this close to an end has reached it.
  export const PHASE_EPSILON: float = 0.00001;

  export const FLAG_HIDDEN: int = 1;

  // A slot names a clip. Zeroed memory follows the autoplay layer, which is record 0 of the outgoing layers.
  export const SLOT_AUTOPLAY: int = 0;
  export const SLOT_STILL: int = 1;
  export const SLOT_FIRST_CLIP: int = 2;
  // An odd multiplier with no short cycles, for the hash that gives each instance its autoplay offset.
  export const OFFSET_HASH: int = 1540483477;

  // The rig buffer: one record a slot, the steps of the pose pass, then the packed clips.
  export const SLOT_ADDRESS: int = 0;
  export const SLOT_LOOP_MODE: int = 1;
  export const SLOT_WORDS: int = 2;
  export const LOOP_NONE: int = 0;
  export const LOOP_PINGPONG: int = 2;

  // A step poses one joint, and is followed by its binds. Parents wait on a stack for their later children.
  export const STEP_JOINT: int = 0;
  export const STEP_PARENT: int = 1;
  export const STEP_SAVE: int = 2;
  export const STEP_BIND_COUNT: int = 3;
  export const STEP_HAS_OFFSET: int = 4;
  export const STEP_REST: int = 5;
  export const STEP_OFFSET: int = 15;
  export const STEP_WORDS: int = 27;
  export const PARENT_PREVIOUS: int = -1;
  export const PARENT_NONE: int = -2;
  export const SAVE_NONE: int = -1;
  export const STACK_DEPTH: int = 12;
  export const BIND_INDEX: int = 0;
  export const BIND_MATRIX: int = 1;
  export const BIND_WORDS: int = 13;

  // What the joint texture holds for a bind. Each value is also its number of texels.
  export const TEXELS_DUAL_QUATERNION: int = 2;
  export const TEXELS_MATRIX: int = 3;
  export const TEXELS_MATRIX_AND_QUATERNION: int = 4;

  // The frame buffer, in floats. Counts are small enough to be exact.
  export const FRAME_CLOCK_SECONDS: int = 0;
  export const FRAME_CLOCK_FRACTION: int = 1;
  export const FRAME_INSTANCE_COUNT: int = 2;
  export const FRAME_RANDOM_OFFSETS: int = 3;
  export const FRAME_VIEW_COUNT: int = 4;
  export const FRAME_SUN_COUNT: int = 5;
  export const FRAME_LAMP_COUNT: int = 6;
  export const FRAME_CASTERS: int = 7;
  export const FRAME_DRAWS_COLOR: int = 8;
  export const FRAME_BOUNDS_MARGIN: int = 9;
  export const FRAME_SHADOW_COARSENESS: int = 10;
  export const FRAME_COLOR_CASTS: int = 11;
  export const FRAME_NODE_TRANSFORM: int = 12;
  // Views follow the header, then suns (direction and shadow distance), then lamps (position and range).
  export const FRAME_VIEWS: int = 24;
  export const LIGHT_WORDS: int = 4;
  // Who casts shadows: nobody, those that a listed light needs, those and all in view, or everybody.
  export const CASTERS_NONE: int = 0;
  export const CASTERS_LIT: int = 1;
  export const CASTERS_IN_VIEW: int = 2;
  export const CASTERS_ALL: int = 3;

  // A view: six outward planes, near first, then its position and the mesh error it allows at a distance.
  export const VIEW_PLANES: int = 0;
  export const VIEW_POSITION: int = 24;
  export const VIEW_ERROR_PER_METRE: int = 27;
  export const VIEW_ERROR_BASE: int = 28;
  export const VIEW_WORDS: int = 29;

  // The plan buffer, in integers: fixed until the character or the capacity changes.
  export const PLAN_LEVEL_COUNT: int = 0;
  export const PLAN_POSE_CAPACITY: int = 1;
  export const PLAN_POSES_PER_LINE: int = 2;
  export const PLAN_POSE_TEXELS: int = 3;
  export const PLAN_STEPS_ADDRESS: int = 4;
  export const PLAN_STEP_COUNT: int = 5;
  export const PLAN_LISTS: int = 6;
  // Colour lists come first, finest first, then as many shadow lists. ERROR is a float.
  export const LIST_ERROR: int = 0;
  export const LIST_CAPACITY: int = 1;
  export const LIST_FIRST_ITEM: int = 2;
  export const LIST_SURFACES: int = 3;
  export const LIST_WORDS: int = 4;

  // Counter 0 counts poses, and counter 1 + n the items of list n. Each has three words of dispatch size.
  export const COUNTER_POSES: int = 0;
  export const COUNTER_LISTS: int = 1;
  export const GROUP_SIZE: int = 64;

  export const BINDING_FRAME: int = 0;
  export const BINDING_PLAN: int = 1;
  export const BINDING_RIG: int = 2;
  export const BINDING_TRANSFORMS: int = 3;
  export const BINDING_LAYERS: int = 4;
  export const BINDING_OUTGOING: int = 5;
  export const BINDING_COUNTERS: int = 6;
  export const BINDING_DISPATCHES: int = 7;
  export const BINDING_ITEMS: int = 8;
  export const BINDING_POSED: int = 9;
  export const BINDING_FLAGS: int = 10;
  export const BINDING_JOINTS: int = 11;
  export const BINDING_MULTIMESH: int = 12;
  export const BINDING_COMMANDS: int = 13;
}
