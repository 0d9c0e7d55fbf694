# Built from src/data/protocol.ts. Edit the source and run "npm run build".
@tool
## The kernel's messages. A message is a list of sections, each some integers, some floats, or the bytes of a file.
## The constants are section numbers, and word offsets inside the short sections.
extends RefCounted


const SPARE_BYTES: int = 16

const OPERATION: int = 0

const BUILD_MESH: int = 1

const PACK_CLIP: int = 2

const MESH_FILE: int = 3

const VERTEX_ANIMATION: int = 4

const MESH_JOINT_COUNT: int = 1

const MESH_LEVELS: int = 2

const MESH_BIND_JOINTS: int = 3

const MESH_BIND_MATRICES: int = 4

const MESH_POSE_MATRICES: int = 5

const MESH_POSE_ROTATIONS: int = 6

const MESH_SHAPES: int = 7

const MESH_PARTS: int = 8

const SHAPE_PART: int = 0

const SHAPE_NUMBER: int = 1

const SHAPE_IS_RELATIVE: int = 2

const SHAPE_ARRAYS: int = 3

const ALBEDO_COLOR: int = 0

const ALBEDO_UV_SCALE: int = 3

const ALBEDO_UV_OFFSET: int = 5

const ALBEDO_USES_VERTEX_COLORS: int = 7

const ALBEDO_ARE_VERTEX_COLORS_SRGB: int = 8

const ALBEDO_WIDTH: int = 9

const ALBEDO_HEIGHT: int = 10

const ALBEDO_IS_TWO_SIDED: int = 11

const ALBEDO_FAMILY: int = 12

const ALBEDO_TEXELS: int = 13

const ARRAY_POSITIONS: int = 0

const ARRAY_NORMALS: int = 1

const ARRAY_TANGENTS: int = 2

const ARRAY_COLORS: int = 3

const ARRAY_UVS: int = 4

const ARRAY_UV2S: int = 5

const ARRAY_BINDS: int = 6

const ARRAY_WEIGHTS: int = 7

const ARRAY_INDICES: int = 8

const ARRAY_SURFACE: int = 9

const PART_FLIPS_WINDING: int = 10

const PART_MATRIX: int = 11

const PART_BIND_MAP: int = 12

const PART_MESH_NUMBER: int = 13

const PART_LEVEL: int = 14

const PART_CUSTOMS: int = 15

const PART_SECTIONS: int = 16

const BUILT_SKIN_BOXES: int = 0

const BUILT_SIZE: int = 1

const BUILT_ERRORS: int = 2

const BUILT_INFLUENCES: int = 3

const BUILT_SHAPE_RECORDS: int = 4

const BUILT_SHAPE_STEP: int = 5

const BUILT_SHAPE_REACHES: int = 6

const BUILT_SURFACES: int = 7

const SURFACE_LEVEL: int = 10

const SURFACE_EXTRA_INFLUENCES: int = 11

const SURFACE_SHAPE_LISTS: int = 12

const SURFACE_MESH_NUMBERS: int = 13

const SURFACE_CUSTOMS: int = 14

const SURFACE_SECTIONS: int = 15

const RIG_PARENTS: int = 1

const RIG_REST_POSES: int = 2

const RIG_STILL_POSES: int = 3

const RIG_OFFSETS: int = 4

const RIG_SKIN_BOXES: int = 5

const RIG_SIZE: int = 6

const SOURCE_LENGTH: int = 7

const SOURCE_TOLERANCE: int = 8

const SOURCE_START: int = 9

const SOURCE_END: int = 10

const SOURCE_SPEED: int = 11

const RIG_SHAPE_REACHES: int = 12

const SOURCE_TRACKS: int = 13

const SOURCE_JOINT: int = 0

const SOURCE_CHANNEL: int = 1

const SOURCE_STEPPED: int = 2

const SOURCE_WRAPS: int = 3

const SOURCE_FACTOR: int = 4

const SOURCE_KEYS: int = 5

const KEY_TRANSITION: int = 1

const KEY_VALUE: int = 2

const PACKED_WORDS: int = 0

const PACKED_ERROR: int = 1

const PACKED_SEAM: int = 2

const PACKED_MASK: int = 3

const PACKED_IS_PARTIAL: int = 4

const PACKED_BENT_POSE: int = 5

const SEAM_OPEN: int = 0

const SEAM_NEAR: int = 1

const SEAM_CLOSED: int = 2
