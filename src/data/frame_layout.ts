import { _SavedLayout } from './saved_layout';

/** Word offsets of what scripts hand to the shaders while playing. All may change, but for those that saved state also holds. */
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
  // The flags are three fields of two bits, and single bits. A current layer weighs what the outgoing ones leave.
  export const FLAGS_LOOP_SHIFT: int = 0;
  export const FLAGS_CHANNEL_SHIFT: int = 2;
  export const FLAGS_EASING_SHIFT: int = 4;
  export const FLAG_CURRENT: int = 64;
  export const FLAG_ADDITIVE: int = 128;
  // A graph's layers. GRAPH has a mask, and a weight that is not divided
  // by the others'. REST shows nothing, and holds the graph's share in a crossfade with clips. An OVERLAY never stands
  // for the whole pose. EXACT takes no random offset. FROM_REST leaves a joint that the clip has no track for at rest,
  // and not as the scene had it. LIGHTER is a point of a blend space that is heard, though it is not the heaviest.
  export const FLAG_GRAPH: int = _SavedLayout.FLAG_GRAPH;
  export const FLAG_REST: int = _SavedLayout.FLAG_REST;
  export const FLAG_OVERLAY: int = _SavedLayout.FLAG_OVERLAY;
  export const FLAG_EXACT: int = _SavedLayout.FLAG_EXACT;
  export const FLAG_FROM_REST: int = _SavedLayout.FLAG_FROM_REST;
  export const FLAG_LIGHTER: int = _SavedLayout.FLAG_LIGHTER;
  // A HELD layer shows a pose that its instance was handed, whose place it has for a mask. All the layers of that instance
  // are BESIDE_HELD: they count in every joint, so that one with no track for a joint still fades it out of the pose.
  export const FLAG_HELD: int = _SavedLayout.FLAG_HELD;
  export const FLAG_BESIDE_HELD: int = 32768;
  // The layers that all instances on a graph share lie in the first records. A link to one is its number negated, less
  // the instance's offset, in 65536ths, shifted up by this.
  export const SHARED_LINK_SHIFT: int = 7;
  export const LOOP_NONE: int = 0;
  export const LOOP_PINGPONG: int = 2;
  export const EASING_LINEAR: int = _SavedLayout.EASING_LINEAR;
  export const EASING_IN: int = _SavedLayout.EASING_IN;
  export const EASING_OUT: int = _SavedLayout.EASING_OUT;
  export const EASING_IN_OUT: int = _SavedLayout.EASING_IN_OUT;
  // A phase this close to the end of a cycle has reached it.
  export const PHASE_EPSILON: float = 0.00001;

  // A slot names a clip. An instance whose first layer is zeroed follows one of the autoplay layers.
  export const SLOT_AUTOPLAY: int = 0;
  export const SLOT_STILL: int = _SavedLayout.SLOT_STILL;
  export const SLOT_FIRST_CLIP: int = _SavedLayout.SLOT_FIRST_CLIP;
  // No layer is drawn with the first slot, so its shared rows are those of the held poses, by place.
  export const SLOT_HELD: int = 0;
  // A held pose, in the tables: a box around its skin, a number that changes with it, and each joint's local pose.
  export const HELD_BOX: int = 0;
  export const HELD_STAMP: int = 6;
  export const HELD_JOINTS: int = 7;
  // An odd multiplier with no short cycles, for the hash that gives each instance its autoplay layer and offset.
  export const AUTOPLAY_HASH: int = 1540483477;

  // Autoplay whose clips have weights or change, in the tables: see src/core/play/clip_draws.ts. It ends with a limit for each clip.
  export const DRAWS_SEED: int = 0;
  export const DRAWS_PERIOD: int = 1;
  export const DRAWS_MOST_DELAY: int = 2;
  export const DRAWS_BLEND_TIME: int = 3;
  export const DRAWS_CLIP_COUNT: int = 4;
  export const DRAWS_LIMITS: int = 5;
  // What is drawn for an instance: how far its turns are ahead of the clock's, and each turn's delay and clip.
  export const DRAW_SHIFT: int = 0;
  export const DRAW_DELAY: int = 1;
  export const DRAW_CLIP: int = 2;
  export const DRAW_KINDS: int = 3;
  export const DRAW_HASH: int = 668265263;
  // The draws repeat after this many turns, so that a float holds a turn's number.
  export const DRAW_TURNS: int = 1048576;
  // Plus an id, the link to the clip of that instance's turn before.
  export const DRAWN_LINK: int = 1073741824;

  // An instance's look, in floats. The first three groups of four are copied to the top of the joint texture.
  export const LOOK_COLOR: int = _SavedLayout.LOOK_COLOR;
  export const LOOK_CUSTOM: int = _SavedLayout.LOOK_CUSTOM;
  // Three words of hidden meshes, and one of attachments that differ from their default.
  export const LOOK_SWITCHES: int = _SavedLayout.LOOK_SWITCHES;
  export const LOOK_ATTACHMENTS: int = _SavedLayout.LOOK_ATTACHMENTS;
  export const LOOK_PRESENCE: int = _SavedLayout.LOOK_PRESENCE;
  export const LOOK_ALPHA_ANCHOR: int = _SavedLayout.LOOK_ALPHA_ANCHOR;
  export const LOOK_ALPHA_PROGRESS: int = _SavedLayout.LOOK_ALPHA_PROGRESS;
  export const LOOK_ALPHA_RATE: int = _SavedLayout.LOOK_ALPHA_RATE;
  export const LOOK_ALPHA_FROM: int = _SavedLayout.LOOK_ALPHA_FROM;
  export const LOOK_ALPHA_TO: int = _SavedLayout.LOOK_ALPHA_TO;
  export const LOOK_WORDS: int = _SavedLayout.LOOK_WORDS;
  export const LOOK_TEXELS: int = 3;
  export const LOOKS_PER_LINE: int = 1024;
  export const SWITCHES_PER_WORD: int = _SavedLayout.SWITCHES_PER_WORD;
  // While motion vectors are wanted, the look's texels are followed by the world transform, and by one with the pose's
  // first texel, the frame's number and the sum of the squares of the transform's basis.
  export const MOTION_WORLD: int = 3;
  export const MOTION_POSE: int = 6;
  export const MOTION_TEXELS: int = 7;
  export const MOTION_FRAMES: int = 1048576;
  export const MOTION_TAG: float = 1.000244140625;
  export const PRESENCE_SHOWN: int = _SavedLayout.PRESENCE_SHOWN;
  export const PRESENCE_HIDDEN: int = _SavedLayout.PRESENCE_HIDDEN;
  export const PRESENCE_REMOVED: int = _SavedLayout.PRESENCE_REMOVED;

  // The rig buffer, which crowds share: one record a slot, the mirror records, then the packed clips.
  export const SLOT_ADDRESS: int = 0;
  export const SLOT_INTERPOLATION: int = 1;
  // The address of the joints' mirror records for a mirrored clip, or 0.
  export const SLOT_MIRROR: int = 2;
  export const SLOT_WORDS: int = 3;
  export const INTERPOLATION_STEPPED: int = 0;
  export const INTERPOLATION_LINEAR: int = 1;
  export const INTERPOLATION_SMOOTH: int = 2;
  // Smooth, for a clip whose last frame leads on to its second.
  export const INTERPOLATION_SMOOTH_LOOP: int = 3;

  // Makes a joint's pose of its twin's: rotation = BEFORE * rotation * AFTER, position = SHIFT + STRETCH * BEFORE * position,
  // and each axis of the scale is a row of SCALES times the twin's. REST is the rotation where the twin's is at rest.
  export const MIRROR_BEFORE: int = 0;
  export const MIRROR_AFTER: int = 4;
  export const MIRROR_SHIFT: int = 8;
  export const MIRROR_STRETCH: int = 11;
  export const MIRROR_REST: int = 12;
  export const MIRROR_SCALES: int = 16;
  export const MIRROR_WORDS: int = 25;

  // A step poses one joint and writes one bind, and either may be none. Parents wait on a stack for their later
  // children. REACH is how far, in metres, the skin on the joint and on all below it can be from the joint.
  export const STEP_JOINT: int = 0;
  export const STEP_PARENT: int = 1;
  export const STEP_SAVE: int = 2;
  export const STEP_BIND: int = 3;
  export const STEP_REACH: int = 4;
  export const STEP_HAS_OFFSET: int = 5;
  export const STEP_REST: int = 6;
  export const STEP_BIND_MATRIX: int = 16;
  export const STEP_OFFSET: int = 28;
  // The IK chain that turns the joint, times CHAIN_TURNS, plus which of its joints this is. Or -1.
  export const STEP_TURN: int = 40;
  export const STEP_WORDS: int = 41;
  // Not -1, which FRAME_ROOT_JOINT may be.
  export const JOINT_NONE: int = -2;
  // Vertex animation has no joints to pose. Each row of its first binds is a layer: two frames, in units of FRAME_UNIT so
  // that half floats hold them, the blend between them, and a weight. The first row with no weight ends the list.
  export const JOINT_FRAMES: int = -3;
  export const FRAME_BINDS: int = 2;
  export const FRAME_UNIT: float = 1024.0;
  export const PARENT_PREVIOUS: int = -1;
  export const PARENT_NONE: int = -2;
  export const SAVE_NONE: int = -1;
  export const BIND_NONE: int = -1;
  export const STACK_DEPTH: int = 12;

  // IK chains follow the steps, each before any that hangs from it. A chain's path is the steps from the top of the rig to
  // its end, and PATH counts from the first chain. DIRECTION and UP are in the first turned joint's own axes.
  export const CHAIN_LOOKS: int = 0;
  export const CHAIN_IS_BENEATH: int = 1;
  export const CHAIN_PATH: int = 2;
  export const CHAIN_PATH_LENGTH: int = 3;
  export const CHAIN_DIRECTION: int = 4;
  export const CHAIN_UP: int = 7;
  export const CHAIN_LIMITS: int = 10;
  export const CHAIN_WORDS: int = 12;
  export const CHAIN_TURNS: int = 3;
  export const MAX_CHAINS: int = 8;
  export const MAX_TURNS: int = 24;
  // A limb that is bent by less than this share of its lower bone is also bent the chain's own way.
  export const STRAIGHT_LIMB: float = 0.1;
  // The lower bone's length depends on where it points if its parent is scaled unevenly, so the bend is found again.
  export const LIMB_ROUNDS: int = 5;
  // Radians. A look gives up on a target within this of straight behind, or it would whip from side to side.
  export const BLIND_ANGLE: float = 0.5;

  // The goals buffer, in floats: a goal for each chain for the whole crowd, and then, once any instance has one of its own,
  // as many for each. An instance's weight is negative while it follows the crowd's, and its HAS_POLE 0 likewise.
  export const GOAL_TARGET: int = _SavedLayout.GOAL_TARGET;
  export const GOAL_WEIGHT: int = _SavedLayout.GOAL_WEIGHT;
  export const GOAL_POLE: int = _SavedLayout.GOAL_POLE;
  export const GOAL_HAS_POLE: int = _SavedLayout.GOAL_HAS_POLE;
  /** In place of GOAL_HAS_POLE's 1: the target is the normal of the ground under the instance, for a foot to follow. */
  export const GOAL_IS_SLOPE: float = 2.0;
  export const GOAL_WORDS: int = _SavedLayout.GOAL_WORDS;

  // The blend shape texture: this header, an entry for each shape, then a row of floats for each of the first instances,
  // with a value for each name. An entry has its name's place in a row, its bind or -1, and the value that it has without either.
  export const SHAPES_ROW_COUNT: int = 0;
  export const SHAPES_NAME_COUNT: int = 1;
  export const SHAPES_VALUES_ADDRESS: int = 2;
  export const SHAPES_SEED_BITS: int = 3;
  export const SHAPES_ENTRIES: int = 4;
  export const SHAPE_NAME: int = 0;
  export const SHAPE_BIND: int = 1;
  export const SHAPE_VALUE: int = 2;
  // The salt of its range in the variation or -1, and that range's ends.
  export const SHAPE_SALT: int = 3;
  export const SHAPE_LEAST: int = 4;
  export const SHAPE_MOST: int = 5;
  export const SHAPE_WORDS: int = 6;
  export const SHAPE_UNSET: float = _SavedLayout.SHAPE_UNSET;

  // What the cull and pose shaders are specialised for, so that a crowd pays only for what it uses.
  export const USES_FRAMES: int = 1;
  export const USES_MIRRORING: int = 2;
  export const USES_IK: int = 4;
  export const USES_CLIP_DRAWS: int = 256;
  // These three may come and go, and posing knows nothing of them.
  export const USES_LOADOUTS: int = 64;
  export const USES_DRESS: int = 128;
  export const USES_OCCLUSION: int = 512;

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
  // How far back towards the previous physics tick, or step of a navigation, the transforms are drawn.
  export const FRAME_TICK_LAG: int = 26;
  // The joint that root motion holds still, or -1, and its pose.
  export const FRAME_ROOT_JOINT: int = 27;
  export const FRAME_ROOT_POSE: int = 28;
  export const FRAME_ROOT_ORIGIN: int = 38;
  // 1 while the previous tick's transforms are kept.
  export const FRAME_HAS_PREVIOUS: int = 41;
  // Metres. No skin is farther than REACH from an unscaled instance's origin.
  export const FRAME_REACH: int = 42;
  export const FRAME_DRAW_DISTANCE: int = 43;
  export const FRAME_SHADOW_DISTANCE: int = 44;
  export const FRAME_HYSTERESIS: int = 45;
  // Apparent distances, for a character of this one's size. INTERVAL is the frames between poses at FAR.
  export const FRAME_ANIMATION_NEAR: int = 46;
  export const FRAME_ANIMATION_FAR: int = 47;
  export const FRAME_ANIMATION_INTERVAL: int = 48;
  export const FRAME_SHARING_DISTANCE: int = 49;
  // 1, or MOTION_TAG in every other frame while motion vectors are wanted.
  export const FRAME_MOTION_TAG: int = 50;
  export const FRAME_CHAIN_COUNT: int = 51;
  // 1 while the goals buffer has the instances' own.
  export const FRAME_HAS_OWN_GOALS: int = 52;
  export const FRAME_BOUNDS_SCALE: int = 53;
  // What each id adds to TICK_LAG, and the id from which on 1 is taken off: see src/core/space/glide.ts.
  export const FRAME_LAG_SLOPE: int = 54;
  export const FRAME_FIRST_WAITING: int = 55;
  // The least and the most size that a variation gives, and its seed. All are 0 while it gives none.
  export const FRAME_SIZES: int = 56;
  // Where the tables have the DRAWS_ words, or 0. The clock in their periods: the whole ones below DRAW_TURNS, and the rest.
  export const FRAME_CLIP_DRAWS: int = 59;
  export const FRAME_TURN: int = 60;
  export const FRAME_TURN_FRACTION: int = 61;
  // Where the tables have the held poses, and the size of one.
  export const FRAME_HELD_ADDRESS: int = 62;
  export const FRAME_HELD_WORDS: int = 63;
  // The allowed mesh errors, in the character's space, from which it is a card and a point. UNLIMITED for never.
  export const FRAME_CARD_ERROR: int = 64;
  export const FRAME_POINT_ERROR: int = 65;
  // Where this buffer has, for each slot, a bit for each band that it has a sheet for. Those follow the lights.
  export const FRAME_SHEETS: int = 66;
  // The point of the character that directions are measured from.
  export const FRAME_CENTRE: int = 67;
  // 1 if the materials of impostors read the instances' looks.
  export const FRAME_FAR_LOOKS: int = 70;
  // Views follow the header, then suns (direction and shadow distance), then lamps (position and range).
  export const FRAME_VIEWS: int = 72;
  export const LIGHT_WORDS: int = 4;
  // Stands for a distance that has no limit.
  export const UNLIMITED: float = 1e20;
  // Who casts shadows: nobody, those that a listed light needs, those and all in view, or everybody.
  export const CASTERS_NONE: int = 0;
  export const CASTERS_LIT: int = 1;
  export const CASTERS_IN_VIEW: int = 2;
  export const CASTERS_ALL: int = 3;

  // A view: six outward planes, near first, then its position. The mesh error that it allows, and the distance that
  // things appear to be at, are each a base plus so much for each metre away.
  export const VIEW_PLANES: int = 0;
  export const VIEW_POSITION: int = 24;
  export const VIEW_ERROR_PER_METRE: int = 27;
  export const VIEW_ERROR_BASE: int = 28;
  export const VIEW_APPARENT_PER_METRE: int = 29;
  export const VIEW_APPARENT_BASE: int = 30;
  // For an orthogonal view, the direction towards it. Otherwise zeros.
  export const VIEW_BACK: int = 31;
  export const VIEW_WORDS: int = 34;

  // The plan buffer, in integers: fixed until the character or a capacity changes. It ends with the steps and the chains.
  export const PLAN_BODY_COUNT: int = 0;
  export const PLAN_CAPACITY: int = 1;
  // Below the looks, the joint texture has a row for each shared pose, and then those that instances own.
  export const PLAN_FIRST_POSE_LINE: int = 2;
  export const PLAN_POSES_PER_LINE: int = 3;
  export const PLAN_POSE_TEXELS: int = 4;
  export const PLAN_SHARED_ROWS: int = 5;
  export const PLAN_OWN_ROWS: int = 6;
  export const PLAN_STEPS_ADDRESS: int = 7;
  export const PLAN_STEP_COUNT: int = 8;
  export const PLAN_LISTS_ADDRESS: int = 9;
  // Each slot's first shared row, and then the end of the last one's.
  export const PLAN_SLOTS_ADDRESS: int = 10;
  export const PLAN_LOOK_TEXELS: int = 11;
  // Only Compatibility has these four: the binds of a pose, each step's parent step, each bind's step, and each shared row's slot.
  export const PLAN_BIND_COUNT: int = 12;
  export const PLAN_PARENTS_ADDRESS: int = 13;
  export const PLAN_BIND_STEPS_ADDRESS: int = 14;
  export const PLAN_ROW_SLOTS_ADDRESS: int = 15;
  // The rules follow the chains. With compute the instances' overrules come after the plan, in the same buffer.
  export const PLAN_RULES_ADDRESS: int = 16;
  export const PLAN_OVERRULES_ADDRESS: int = 17;
  export const PLAN_OVERRULE_WORDS: int = 18;
  export const PLAN_DRESS_LINE: int = 19;
  export const PLAN_DRESS_TEXELS: int = 20;
  // Only compute has these. The far lists have no room while there are no impostors, and their lines end the joint texture.
  export const PLAN_FIRST_FAR_LIST: int = 21;
  export const PLAN_FIRST_FAR_LINE: int = 22;
  // The first of a counter for each slot, with a bit for each band that is wanted.
  export const PLAN_FIRST_WISH: int = 23;
  // How many may be meshes, and cast shadows as meshes.
  export const PLAN_MESH_ROOM: int = 24;
  export const PLAN_MESH_SHADOW_ROOM: int = 25;
  // The bits of the attachments that are rings and bars, and of those that are shown by default.
  export const PLAN_MARKERS: int = 26;
  export const PLAN_SHOWN_MARKERS: int = 27;
  export const PLAN_BODIES: int = 28;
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
  export const ITEM_WORDS: int = 2;

  // The cache buffer outlasts the frame: a flag for each shared row that is posed, or a held pose's stamp,
  // a record for each own row, the
  // list of free ones, and a record for each instance. With occlusion culling it ends with each instance's sight.
  export const ROW_OWNER: int = 0;
  export const ROW_USED_FRAME: int = 1;
  export const ROW_POSED_FRAME: int = 2;
  export const ROW_POSED_CLOCK: int = 3;
  // A hash of all that the pose was made from.
  export const ROW_SIGNATURE: int = 4;
  export const ROW_WORDS: int = 5;
  export const MEMORY_ROW: int = 0;
  export const MEMORY_ERROR: int = 1;
  export const MEMORY_WORDS: int = 2;
  // The size of PoseJob in shaders/parts/pose_job.inc.
  export const JOB_WORDS: int = 6;

  // The grid buffer: a count for each cell and each band of cells, a record for each chunk, the chunks that are needed,
  // the instances in the order of their cells, and each one's place in it. A chunk is GROUP_SIZE neighbours in the order.
  export const GRID_CELLS: int = 65536;
  export const GRID_BANDS: int = 256;
  export const CHUNK_LOW: int = 0;
  export const CHUNK_HIGH: int = 3;
  export const CHUNK_HAS_MOVED: int = 6;
  export const CHUNK_WORDS: int = 7;
  export const GRID_COUNT: int = 0;
  export const GRID_SUM: int = 1;
  export const GRID_PLACE: int = 2;
  export const GRID_SORT: int = 3;
  export const GRID_MARK: int = 4;
  export const GRID_MARK_SCATTERED: int = 5;
  export const GRID_CHOOSE: int = 6;

  // Poses to evaluate, own rows that were wanted, free and taken, meshes beside impostors, instances that are withheld
  // as hidden, poses for those found in sight, then the items of each list. Each counter has three words of dispatch size.
  export const COUNTER_POSES: int = 0;
  export const COUNTER_WANTED_ROWS: int = 1;
  export const COUNTER_FREE_ROWS: int = 2;
  export const COUNTER_TAKEN_ROWS: int = 3;
  export const COUNTER_MESHES: int = 4;
  export const COUNTER_MESH_SHADOWS: int = 5;
  export const COUNTER_OCCLUDED: int = 6;
  export const COUNTER_LATE_POSES: int = 7;
  export const COUNTER_LISTS: int = 8;
  export const GROUP_SIZE: int = 64;
  // What a MultiMesh holds for one instance, on any renderer.
  export const DRAWN_BYTES: int = 64;

  // Compatibility's textures are as wide as WebGL 2 promises, and are written in runs of texels. A batch of
  // tasks never passes the end of a line.
  export const RASTER_WIDTH: int = 2048;
  export const PAGE_WIDTH: int = 256;
  export const BATCH_TASKS: int = 128;
  export const CELL_SHIFT: int = 4;
  export const CELL_SIZE: int = 16;
  export const HALF_STEP: float = 1024.0;
  export const LOCAL_RUN: int = 8;
  // A roster block: six texels of transform, with its origin in units of ROSTER_METRES; the pose's first block and the
  // id; colour and alpha; the look's custom words, a byte to a channel; the upper and the lower 12 bits of its switch words,
  // each less ROSTER_SWITCH_ZERO; and for an impostor, its slot and its progress in ROSTER_MOMENTS.
  export const ROSTER_RUN: int = 16;
  export const ROSTER_NUMBERS: int = 6;
  export const ROSTER_COLOR: int = 7;
  export const ROSTER_CUSTOM: int = 8;
  export const ROSTER_SWITCHES: int = 12;
  export const ROSTER_CLIP: int = 14;
  export const ROSTER_SWITCH_ZERO: int = 2048;
  export const ROSTER_MOMENTS: float = 1048576.0;
  export const ROSTER_METRES: float = 64.0;

  export const BINDING_FRAME: int = 0;
  export const BINDING_PLAN: int = 1;
  export const BINDING_RIG: int = 2;
  export const BINDING_TRANSFORMS: int = 3;
  export const BINDING_LAYERS: int = 4;
  export const BINDING_MORE_LAYERS: int = 5;
  export const BINDING_COUNTERS: int = 6;
  export const BINDING_DISPATCHES: int = 7;
  export const BINDING_ITEMS: int = 8;
  export const BINDING_JOBS: int = 9;
  export const BINDING_LOOKS: int = 10;
  export const BINDING_TABLES: int = 11;
  export const BINDING_PREVIOUS_TRANSFORMS: int = 12;
  export const BINDING_CACHE: int = 13;
  export const BINDING_GRID: int = 14;
  export const BINDING_GRID_DISPATCH: int = 15;
  export const BINDING_GOALS: int = 16;
  // The changed records that a frame sends singly.
  export const BINDING_SCATTERED: int = 17;
  // The counters as they were before a view's depth test.
  export const BINDING_EARLY_COUNTERS: int = 18;
  export const BINDING_JOINTS: int = 19;
  export const BINDING_MULTIMESH: int = 20;
  export const BINDING_COMMANDS: int = 21;
  // Names the instances' blend shape values, which lie in a material's texture and in no pass.
  export const BINDING_SHAPES: int = 22;
  // The cull pass has no binding to spare, so with compute these lie in the plan's buffer.
  export const BINDING_OVERRULES: int = 23;
  export const BINDING_COUNT: int = 24;
  // In the scatter pass, the buffer that is written takes the frame's place.
  export const BINDING_SCATTER_TARGET: int = 0;
}
