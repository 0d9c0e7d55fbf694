# Built from src/data/frame_layout.ts. Edit the source and run "npm run build".
@tool
## Word offsets of what scripts hand to the shaders while playing. All may change, but for those that saved state also holds.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")


const LAYER_SLOT: int = 0

const LAYER_FLAGS: int = 1

const LAYER_MASK: int = 2

const LAYER_NEXT: int = 3

const LAYER_ANCHOR: int = 4

const LAYER_PHASE: int = 5

const LAYER_RATE: int = 6

const LAYER_RATE_HIGH: int = 7

const LAYER_RATE_LOW: int = 8

const LAYER_ACCELERATION: int = 9

const LAYER_START: int = 10

const LAYER_SPAN: int = 11

const LAYER_SHARE: int = 12

const LAYER_SHARE_RATE: int = 13

const LAYER_FADE_PROGRESS: int = 14

const LAYER_FADE_RATE: int = 15

const LAYER_FADE_FROM: int = 16

const LAYER_FADE_TO: int = 17

const LAYER_WORDS: int = 18

const FLAGS_LOOP_SHIFT: int = 0

const FLAGS_CHANNEL_SHIFT: int = 2

const FLAGS_EASING_SHIFT: int = 4

const FLAG_CURRENT: int = 64

const FLAG_ADDITIVE: int = 128

const FLAG_GRAPH: int = _SavedLayout.FLAG_GRAPH

const FLAG_REST: int = _SavedLayout.FLAG_REST

const FLAG_OVERLAY: int = _SavedLayout.FLAG_OVERLAY

const FLAG_EXACT: int = _SavedLayout.FLAG_EXACT

const FLAG_FROM_REST: int = _SavedLayout.FLAG_FROM_REST

const FLAG_LIGHTER: int = _SavedLayout.FLAG_LIGHTER

const FLAG_HELD: int = _SavedLayout.FLAG_HELD

const FLAG_BESIDE_HELD: int = 32768

const SHARED_LINK_SHIFT: int = 7

const LOOP_NONE: int = 0

const LOOP_PINGPONG: int = 2

const EASING_LINEAR: int = _SavedLayout.EASING_LINEAR

const EASING_IN: int = _SavedLayout.EASING_IN

const EASING_OUT: int = _SavedLayout.EASING_OUT

const EASING_IN_OUT: int = _SavedLayout.EASING_IN_OUT

const PHASE_EPSILON: float = 0.00001

const SLOT_AUTOPLAY: int = 0

const SLOT_STILL: int = _SavedLayout.SLOT_STILL

const SLOT_FIRST_CLIP: int = _SavedLayout.SLOT_FIRST_CLIP

const SLOT_HELD: int = 0

const HELD_BOX: int = 0

const HELD_STAMP: int = 6

const HELD_JOINTS: int = 7

const AUTOPLAY_HASH: int = 1540483477

const DRAWS_SEED: int = 0

const DRAWS_PERIOD: int = 1

const DRAWS_MOST_DELAY: int = 2

const DRAWS_BLEND_TIME: int = 3

const DRAWS_CLIP_COUNT: int = 4

const DRAWS_LIMITS: int = 5

const DRAW_SHIFT: int = 0

const DRAW_DELAY: int = 1

const DRAW_CLIP: int = 2

const DRAW_KINDS: int = 3

const DRAW_HASH: int = 668265263

const DRAW_TURNS: int = 1048576

const DRAWN_LINK: int = 1073741824

const LOOK_COLOR: int = _SavedLayout.LOOK_COLOR

const LOOK_CUSTOM: int = _SavedLayout.LOOK_CUSTOM

const LOOK_SWITCHES: int = _SavedLayout.LOOK_SWITCHES

const LOOK_ATTACHMENTS: int = _SavedLayout.LOOK_ATTACHMENTS

const LOOK_PRESENCE: int = _SavedLayout.LOOK_PRESENCE

const LOOK_ALPHA_ANCHOR: int = _SavedLayout.LOOK_ALPHA_ANCHOR

const LOOK_ALPHA_PROGRESS: int = _SavedLayout.LOOK_ALPHA_PROGRESS

const LOOK_ALPHA_RATE: int = _SavedLayout.LOOK_ALPHA_RATE

const LOOK_ALPHA_FROM: int = _SavedLayout.LOOK_ALPHA_FROM

const LOOK_ALPHA_TO: int = _SavedLayout.LOOK_ALPHA_TO

const LOOK_WORDS: int = _SavedLayout.LOOK_WORDS

const LOOK_TEXELS: int = 3

const LOOKS_PER_LINE: int = 1024

const SWITCHES_PER_WORD: int = _SavedLayout.SWITCHES_PER_WORD

const MOTION_WORLD: int = 3

const MOTION_POSE: int = 6

const MOTION_TEXELS: int = 7

const MOTION_FRAMES: int = 1048576

const MOTION_TAG: float = 1.000244140625

const PRESENCE_SHOWN: int = _SavedLayout.PRESENCE_SHOWN

const PRESENCE_HIDDEN: int = _SavedLayout.PRESENCE_HIDDEN

const PRESENCE_REMOVED: int = _SavedLayout.PRESENCE_REMOVED

const SLOT_ADDRESS: int = 0

const SLOT_INTERPOLATION: int = 1

const SLOT_MIRROR: int = 2

const SLOT_WORDS: int = 3

const INTERPOLATION_STEPPED: int = 0

const INTERPOLATION_LINEAR: int = 1

const INTERPOLATION_SMOOTH: int = 2

const INTERPOLATION_SMOOTH_LOOP: int = 3

const MIRROR_BEFORE: int = 0

const MIRROR_AFTER: int = 4

const MIRROR_SHIFT: int = 8

const MIRROR_STRETCH: int = 11

const MIRROR_REST: int = 12

const MIRROR_SCALES: int = 16

const MIRROR_WORDS: int = 25

const STEP_JOINT: int = 0

const STEP_PARENT: int = 1

const STEP_SAVE: int = 2

const STEP_BIND: int = 3

const STEP_REACH: int = 4

const STEP_HAS_OFFSET: int = 5

const STEP_REST: int = 6

const STEP_BIND_MATRIX: int = 16

const STEP_OFFSET: int = 28

const STEP_TURN: int = 40

const STEP_WORDS: int = 41

const JOINT_NONE: int = -2

const JOINT_FRAMES: int = -3

const FRAME_BINDS: int = 2

const FRAME_UNIT: float = 1024.0

const PARENT_PREVIOUS: int = -1

const PARENT_NONE: int = -2

const SAVE_NONE: int = -1

const BIND_NONE: int = -1

const STACK_DEPTH: int = 12

const CHAIN_LOOKS: int = 0

const CHAIN_IS_BENEATH: int = 1

const CHAIN_PATH: int = 2

const CHAIN_PATH_LENGTH: int = 3

const CHAIN_DIRECTION: int = 4

const CHAIN_UP: int = 7

const CHAIN_LIMITS: int = 10

const CHAIN_WORDS: int = 12

const CHAIN_TURNS: int = 3

const MAX_CHAINS: int = 8

const MAX_TURNS: int = 24

const STRAIGHT_LIMB: float = 0.1

const LIMB_ROUNDS: int = 5

const BLIND_ANGLE: float = 0.5

const GOAL_TARGET: int = _SavedLayout.GOAL_TARGET

const GOAL_WEIGHT: int = _SavedLayout.GOAL_WEIGHT

const GOAL_POLE: int = _SavedLayout.GOAL_POLE

const GOAL_HAS_POLE: int = _SavedLayout.GOAL_HAS_POLE

## In place of GOAL_HAS_POLE's 1: the target is the normal of the ground under the instance, for a foot to follow.
const GOAL_IS_SLOPE: float = 2.0

const GOAL_WORDS: int = _SavedLayout.GOAL_WORDS

const SHAPES_ROW_COUNT: int = 0

const SHAPES_NAME_COUNT: int = 1

const SHAPES_VALUES_ADDRESS: int = 2

const SHAPES_SEED_BITS: int = 3

const SHAPES_ENTRIES: int = 4

const SHAPE_NAME: int = 0

const SHAPE_BIND: int = 1

const SHAPE_VALUE: int = 2

const SHAPE_SALT: int = 3

const SHAPE_LEAST: int = 4

const SHAPE_MOST: int = 5

const SHAPE_WORDS: int = 6

const SHAPE_UNSET: float = _SavedLayout.SHAPE_UNSET

const USES_FRAMES: int = 1

const USES_MIRRORING: int = 2

const USES_IK: int = 4

const USES_CLIP_DRAWS: int = 256

const USES_LOADOUTS: int = 64

const USES_DRESS: int = 128

const USES_OCCLUSION: int = 512

const TEXELS_DUAL_QUATERNION: int = 2

const TEXELS_MATRIX: int = 3

const TEXELS_MATRIX_AND_QUATERNION: int = 4

const FRAME_CLOCK_SECONDS: int = 0

const FRAME_CLOCK_FRACTION: int = 1

const FRAME_INSTANCE_COUNT: int = 2

const FRAME_RANDOM_OFFSETS: int = 3

const FRAME_VIEW_COUNT: int = 4

const FRAME_SUN_COUNT: int = 5

const FRAME_LAMP_COUNT: int = 6

const FRAME_CASTERS: int = 7

const FRAME_DRAWS_COLOR: int = 8

const FRAME_BOUNDS_MARGIN: int = 9

const FRAME_SHADOW_COARSENESS: int = 10

const FRAME_COLOR_CASTS: int = 11

const FRAME_NODE_TRANSFORM: int = 12

const FRAME_AUTOPLAY_COUNT: int = 24

const FRAME_SEED: int = 25

const FRAME_TICK_LAG: int = 26

const FRAME_ROOT_JOINT: int = 27

const FRAME_ROOT_POSE: int = 28

const FRAME_ROOT_ORIGIN: int = 38

const FRAME_HAS_PREVIOUS: int = 41

const FRAME_REACH: int = 42

const FRAME_DRAW_DISTANCE: int = 43

const FRAME_SHADOW_DISTANCE: int = 44

const FRAME_HYSTERESIS: int = 45

const FRAME_ANIMATION_NEAR: int = 46

const FRAME_ANIMATION_FAR: int = 47

const FRAME_ANIMATION_INTERVAL: int = 48

const FRAME_SHARING_DISTANCE: int = 49

const FRAME_MOTION_TAG: int = 50

const FRAME_CHAIN_COUNT: int = 51

const FRAME_HAS_OWN_GOALS: int = 52

const FRAME_BOUNDS_SCALE: int = 53

const FRAME_LAG_SLOPE: int = 54

const FRAME_FIRST_WAITING: int = 55

const FRAME_SIZES: int = 56

const FRAME_CLIP_DRAWS: int = 59

const FRAME_TURN: int = 60

const FRAME_TURN_FRACTION: int = 61

const FRAME_HELD_ADDRESS: int = 62

const FRAME_HELD_WORDS: int = 63

const FRAME_CARD_ERROR: int = 64

const FRAME_POINT_ERROR: int = 65

const FRAME_SHEETS: int = 66

const FRAME_CENTRE: int = 67

const FRAME_FAR_LOOKS: int = 70

const FRAME_VIEWS: int = 72

const LIGHT_WORDS: int = 4

const UNLIMITED: float = 1e20

const CASTERS_NONE: int = 0

const CASTERS_LIT: int = 1

const CASTERS_IN_VIEW: int = 2

const CASTERS_ALL: int = 3

const VIEW_PLANES: int = 0

const VIEW_POSITION: int = 24

const VIEW_ERROR_PER_METRE: int = 27

const VIEW_ERROR_BASE: int = 28

const VIEW_APPARENT_PER_METRE: int = 29

const VIEW_APPARENT_BASE: int = 30

const VIEW_BACK: int = 31

const VIEW_WORDS: int = 34

const PLAN_BODY_COUNT: int = 0

const PLAN_CAPACITY: int = 1

const PLAN_FIRST_POSE_LINE: int = 2

const PLAN_POSES_PER_LINE: int = 3

const PLAN_POSE_TEXELS: int = 4

const PLAN_SHARED_ROWS: int = 5

const PLAN_OWN_ROWS: int = 6

const PLAN_STEPS_ADDRESS: int = 7

const PLAN_STEP_COUNT: int = 8

const PLAN_LISTS_ADDRESS: int = 9

const PLAN_SLOTS_ADDRESS: int = 10

const PLAN_LOOK_TEXELS: int = 11

const PLAN_BIND_COUNT: int = 12

const PLAN_PARENTS_ADDRESS: int = 13

const PLAN_BIND_STEPS_ADDRESS: int = 14

const PLAN_ROW_SLOTS_ADDRESS: int = 15

const PLAN_RULES_ADDRESS: int = 16

const PLAN_OVERRULES_ADDRESS: int = 17

const PLAN_OVERRULE_WORDS: int = 18

const PLAN_DRESS_LINE: int = 19

const PLAN_DRESS_TEXELS: int = 20

const PLAN_FIRST_FAR_LIST: int = 21

const PLAN_FIRST_FAR_LINE: int = 22

const PLAN_FIRST_WISH: int = 23

const PLAN_MESH_ROOM: int = 24

const PLAN_MESH_SHADOW_ROOM: int = 25

const PLAN_MARKERS: int = 26

const PLAN_SHOWN_MARKERS: int = 27

const PLAN_BODIES: int = 28

const BODY_FIRST_LIST: int = 0

const BODY_LEVEL_COUNT: int = 1

const BODY_BIT: int = 2

const BODY_SHOWN_WHEN: int = 3

const BODY_WORDS: int = 4

const LIST_ERROR: int = 0

const LIST_CAPACITY: int = 1

const LIST_FIRST_ITEM: int = 2

const LIST_SURFACES: int = 3

const LIST_WORDS: int = 4

const ITEM_WORDS: int = 2

const ROW_OWNER: int = 0

const ROW_USED_FRAME: int = 1

const ROW_POSED_FRAME: int = 2

const ROW_POSED_CLOCK: int = 3

const ROW_SIGNATURE: int = 4

const ROW_WORDS: int = 5

const MEMORY_ROW: int = 0

const MEMORY_ERROR: int = 1

const MEMORY_WORDS: int = 2

const JOB_WORDS: int = 6

const GRID_CELLS: int = 65536

const GRID_BANDS: int = 256

const CHUNK_LOW: int = 0

const CHUNK_HIGH: int = 3

const CHUNK_HAS_MOVED: int = 6

const CHUNK_WORDS: int = 7

const GRID_COUNT: int = 0

const GRID_SUM: int = 1

const GRID_PLACE: int = 2

const GRID_SORT: int = 3

const GRID_MARK: int = 4

const GRID_MARK_SCATTERED: int = 5

const GRID_CHOOSE: int = 6

const COUNTER_POSES: int = 0

const COUNTER_WANTED_ROWS: int = 1

const COUNTER_FREE_ROWS: int = 2

const COUNTER_TAKEN_ROWS: int = 3

const COUNTER_MESHES: int = 4

const COUNTER_MESH_SHADOWS: int = 5

const COUNTER_OCCLUDED: int = 6

const COUNTER_LATE_POSES: int = 7

const COUNTER_LISTS: int = 8

const GROUP_SIZE: int = 64

const DRAWN_BYTES: int = 64

const RASTER_WIDTH: int = 2048

const PAGE_WIDTH: int = 256

const BATCH_TASKS: int = 128

const CELL_SHIFT: int = 4

const CELL_SIZE: int = 16

const HALF_STEP: float = 1024.0

const LOCAL_RUN: int = 8

const ROSTER_RUN: int = 16

const ROSTER_NUMBERS: int = 6

const ROSTER_COLOR: int = 7

const ROSTER_CUSTOM: int = 8

const ROSTER_SWITCHES: int = 12

const ROSTER_CLIP: int = 14

const ROSTER_SWITCH_ZERO: int = 2048

const ROSTER_MOMENTS: float = 1048576.0

const ROSTER_METRES: float = 64.0

const BINDING_FRAME: int = 0

const BINDING_PLAN: int = 1

const BINDING_RIG: int = 2

const BINDING_TRANSFORMS: int = 3

const BINDING_LAYERS: int = 4

const BINDING_MORE_LAYERS: int = 5

const BINDING_COUNTERS: int = 6

const BINDING_DISPATCHES: int = 7

const BINDING_ITEMS: int = 8

const BINDING_JOBS: int = 9

const BINDING_LOOKS: int = 10

const BINDING_TABLES: int = 11

const BINDING_PREVIOUS_TRANSFORMS: int = 12

const BINDING_CACHE: int = 13

const BINDING_GRID: int = 14

const BINDING_GRID_DISPATCH: int = 15

const BINDING_GOALS: int = 16

const BINDING_SCATTERED: int = 17

const BINDING_EARLY_COUNTERS: int = 18

const BINDING_JOINTS: int = 19

const BINDING_MULTIMESH: int = 20

const BINDING_COMMANDS: int = 21

const BINDING_SHAPES: int = 22

const BINDING_OVERRULES: int = 23

const BINDING_COUNT: int = 24

const BINDING_SCATTER_TARGET: int = 0
