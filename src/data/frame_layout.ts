/** Word offsets of what scripts hand to the shaders while playing. Nothing here is ever saved. */
export class _FrameLayout extends RefCounted {}

export namespace _FrameLayout {
  // A layer is one clip playing, in floats. With t = clock - ANCHOR, which is in whole seconds:
  //   phase = PHASE + RATE * t + ACCELERATION * t * t / 2, in lengths of the section from START to START + SPAN
  //   weight = (SHARE + SHARE_RATE * t) * mix(FADE_FROM, FADE_TO, ease(FADE_PROGRESS + FADE_RATE * t))
  // Loops repeat every two lengths. RATE_HIGH and RATE_LOW are the fraction of RATE / 2 in fixed point, 16 bits each.
  export const LAYER_SLOT: int = 0;
  export const LAYER_FLAGS: int = 1;
  export const LAYER_MASK: int = 2;
  export const LAYER_NEXT: int = 3;
  export const LAYER_ANCHOR: int = 4;
  export const LAYER_PHASE: int = 5;
  export const LAYER_RATE: int = 6;
  export const LAYER_RATE_HIGH: int = 7;
  export const LAYER_RATE_LOW: int = 8;
  export const LAYER_ACCELERATION: int = 9;
  export const LAYER_START: int = 10;
  export const LAYER_SPAN: int = 11;
  export const LAYER_SHARE: int = 12;
  export const LAYER_SHARE_RATE: int = 13;
  export const LAYER_FADE_PROGRESS: int = 14;
  export const LAYER_FADE_RATE: int = 15;
  export const LAYER_FADE_FROM: int = 16;
  export const LAYER_FADE_TO: int = 17;
  export const LAYER_WORDS: int = 18;
  // The flags are three fields of two bits, and two single bits. A current layer weighs what the outgoing ones leave.
  export const FLAGS_LOOP_SHIFT: int = 0;
  export const FLAGS_CHANNEL_SHIFT: int = 2;
  export const FLAGS_EASING_SHIFT: int = 4;
  export const FLAG_CURRENT: int = 64;
  export const FLAG_ADDITIVE: int = 128;
  export const LOOP_NONE: int = 0;
  export const LOOP_PINGPONG: int = 2;
  export const EASING_LINEAR: int = 0;
  export const EASING_IN: int = 1;
  export const EASING_OUT: int = 2;
  export const EASING_IN_OUT: int = 3;
  // A phase this close to the end of a cycle has reached it.
  export const PHASE_EPSILON: float = 0.00001;

  // A slot names a clip. An instance whose first layer is zeroed follows one of the autoplay layers.
  export const SLOT_AUTOPLAY: int = 0;
  export const SLOT_STILL: int = 1;
  export const SLOT_FIRST_CLIP: int = 2;
  // An odd multiplier with no short cycles, for the hash that gives each instance its autoplay layer and offset.
  export const AUTOPLAY_HASH: int = 1540483477;

  // An instance's look, in floats. The first three groups of four are copied to the start of its pose.
  export const LOOK_COLOR: int = 0;
  export const LOOK_CUSTOM: int = 4;
  // Three words of hidden meshes, and one of attachments that differ from their default.
  export const LOOK_SWITCHES: int = 8;
  export const LOOK_ATTACHMENTS: int = 11;
  export const LOOK_PRESENCE: int = 12;
  export const LOOK_ALPHA_ANCHOR: int = 13;
  export const LOOK_ALPHA_PROGRESS: int = 14;
  export const LOOK_ALPHA_RATE: int = 15;
  export const LOOK_ALPHA_FROM: int = 16;
  export const LOOK_ALPHA_TO: int = 17;
  export const LOOK_WORDS: int = 18;
  export const LOOK_TEXELS: int = 3;
  export const SWITCHES_PER_WORD: int = 24;
  export const PRESENCE_SHOWN: int = 0;
  export const PRESENCE_HIDDEN: int = 1;
  export const PRESENCE_REMOVED: int = 2;

  // The rig buffer: one record a slot, the steps of the pose pass, then the packed clips.
  export const SLOT_ADDRESS: int = 0;
  export const SLOT_INTERPOLATION: int = 1;
  export const SLOT_WORDS: int = 2;
  export const INTERPOLATION_STEPPED: int = 0;
  export const INTERPOLATION_LINEAR: int = 1;
  export const INTERPOLATION_SMOOTH: int = 2;
  // Smooth, for a clip whose last frame leads on to its second.
  export const INTERPOLATION_SMOOTH_LOOP: int = 3;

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
  // The tables buffer holds this many autoplay layers, and then the masks.
  export const FRAME_AUTOPLAY_COUNT: int = 24;
  export const FRAME_SEED: int = 25;
  // How far back towards the previous physics tick the transforms are drawn.
  export const FRAME_TICK_LAG: int = 26;
  // The joint that root motion holds still, or -1, and its pose.
  export const FRAME_ROOT_JOINT: int = 27;
  export const FRAME_ROOT_POSE: int = 28;
  export const FRAME_ROOT_ORIGIN: int = 38;
  // Views follow the header, then suns (direction and shadow distance), then lamps (position and range).
  export const FRAME_VIEWS: int = 41;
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
  export const PLAN_BODY_COUNT: int = 0;
  export const PLAN_POSE_CAPACITY: int = 1;
  export const PLAN_POSES_PER_LINE: int = 2;
  export const PLAN_POSE_TEXELS: int = 3;
  export const PLAN_STEPS_ADDRESS: int = 4;
  export const PLAN_STEP_COUNT: int = 5;
  export const PLAN_LISTS_ADDRESS: int = 6;
  export const PLAN_BODIES: int = 7;
  // The character is the first body, and each attachment another. It is drawn when its bit equals SHOWN_WHEN.
  export const BODY_FIRST_LIST: int = 0;
  export const BODY_LEVEL_COUNT: int = 1;
  export const BODY_BIT: int = 2;
  export const BODY_SHOWN_WHEN: int = 3;
  export const BODY_WORDS: int = 4;
  // A body's colour lists come first, finest first, then as many shadow lists. ERROR is a float.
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
  export const BINDING_MORE_LAYERS: int = 5;
  export const BINDING_COUNTERS: int = 6;
  export const BINDING_DISPATCHES: int = 7;
  export const BINDING_ITEMS: int = 8;
  export const BINDING_POSED: int = 9;
  export const BINDING_LOOKS: int = 10;
  export const BINDING_TABLES: int = 11;
  export const BINDING_PREVIOUS_TRANSFORMS: int = 12;
  export const BINDING_JOINTS: int = 13;
  export const BINDING_MULTIMESH: int = 14;
  export const BINDING_COMMANDS: int = 15;
}
