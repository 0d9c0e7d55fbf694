# Built from src/data/layout.ts. Edit the source and run "npm run build".
@tool
## Word offsets of everything that scripts, the kernel and the shaders all read. A word is four bytes.
## The build copies these constants to the kernel and, prefixed with GAT_, to the shaders.
extends RefCounted


const POSE_POSITION: int = 0

const POSE_ROTATION: int = 3

const POSE_SCALE: int = 7

const POSE_WORDS: int = 10

const CHANNEL_POSITION: int = 0

const CHANNEL_ROTATION: int = 1

const CHANNEL_SCALE: int = 2

const CHANNELS: int = 3

const MATRIX_WORDS: int = 12

const BOX_HALF_SIZE: int = 3

const BOX_WORDS: int = 6

const CLIP_FRAME_COUNT: int = 0

const CLIP_FRAME_RATE: int = 1

const CLIP_LENGTH: int = 2

const CLIP_FRAME_WORDS: int = 3

const CLIP_FRAMES_ADDRESS: int = 4

const CLIP_BOUNDS: int = 5

const CLIP_ENTRIES: int = 11

const TRACK_STORED: int = 1

const TRACK_ANIMATED: int = 2

const TRACK_STEPPED: int = 4

const TRACK_FLAG_BITS: int = 3

const ENTRY_TRACKED: int = 512

const ENTRY_ROTATION_TRACKED: int = 1024

const ENTRY_ADDRESS_SHIFT: int = 11

const ENTRY_DISCRETE: int = 256

const ENTRY_DISCRETE_MASK: int = 320

const DISCRETE_WEIGHT: float = 1000000.0

const LEAST_VISIBLE: float = 0.5

const FIELD_MASK: int = 31

const FIELD_SECOND_WIDTH_SHIFT: int = 5

const FIELD_BIT_SHIFT: int = 10

const FIELD_WORD_SHIFT: int = 15

const TRACK_FIELDS: int = 2

const STEP_THRESHOLD: float = 0.999

const VERTEX_WORDS: int = 2

const VERTEX_WORDS_WITH_TANGENT: int = 3

const DELTA_WORDS: int = 4

const DELTA_IS_LAST: int = 32768

const DELTA_OFFSET_ZERO: int = 32768

const DELTA_TURN_BITS: int = 10

const DELTA_TURN_ZERO: int = 512

const DELTA_TURN_STEP: float = 0.00390625

const DELTA_MAX_RECORDS: int = 16777215
