# Built from src/data/vat_protocol.ts. Edit the source and run "npm run build".
@tool
## The kernel's messages about vertex animation. See protocol.ts.
extends RefCounted


const VAT_TASK: int = 1

const VAT_DECODE: int = 1

const VAT_FIND_LOOKUP: int = 2

const VAT_BUILD_MESH: int = 3

const VAT_POSE: int = 4

const VAT_READ_TEXELS: int = 5

const VAT_JUDGE_TEXELS: int = 6

const VAT_QUANTIZE: int = 7

const VAT_MEASURE_GAP: int = 8

const VAT_WRITE_TEXELS: int = 9

const VAT_EXPORT_SURFACE: int = 10

const VAT_MAX_TEXELS: int = 67108864

const VAT_SAMPLE_BYTE: int = 0

const VAT_SAMPLE_SHORT: int = 1

const VAT_SAMPLE_HALF: int = 2

const VAT_SAMPLE_FLOAT: int = 3

const VAT_FILE: int = 2

const VAT_IMAGE_TEXELS: int = 0

const VAT_IMAGE_WIDTH: int = 1

const VAT_IMAGE_HEIGHT: int = 2

const VAT_IMAGE_SAMPLE: int = 3

const VAT_IMAGE_FILLED_ROWS: int = 4

const VAT_IMAGE_BOX: int = 5

const VAT_LOOKUP_UVS: int = 2

const VAT_LOOKUP_WIDTH: int = 3

const VAT_LOOKUP_HEIGHT: int = 4

const VAT_FOUND_MARKS: int = 0

const VAT_FOUND_SLOTS: int = 1

const VAT_REST_POSE: int = 2

const VAT_BIND_COUNT: int = 3

const VAT_FRAME_COUNT: int = 4

const VAT_RECORD_WORDS: int = 5

const VAT_RECOMPUTES_NORMALS: int = 6

const VAT_POSES: int = 7

const VAT_SLOTS: int = 8

const VAT_POSITION_TEXELS: int = 9

const VAT_POSITION_MAP: int = 10

const VAT_IS_ABSOLUTE: int = 11

const VAT_NORMAL_TEXELS: int = 12

const VAT_NORMAL_MAP: int = 13

const VAT_PARTS: int = 14

const VAT_PART_SHAPES: int = 15

const VAT_PART_FIRST_SHAPE: int = 16

const VAT_PART_SHAPES_ARE_RELATIVE: int = 17

const VAT_PART_SECTIONS: int = 18

const VAT_SURFACE_MESH_NUMBERS: int = 12

const VAT_SURFACE_COLUMNS: int = 13

const VAT_SURFACE_SECTIONS: int = 14

const VAT_DRAFTS: int = 0

const VAT_OFFSET_BOX: int = 1

const VAT_FRAME_BOXES: int = 2

const VAT_START_AS_OFFSETS: int = 0

const VAT_START_AS_POSITIONS: int = 1

const VAT_STRAIN: int = 2

const VAT_NORMAL_AGREEMENT: int = 3

const VAT_NORMAL_LENGTH_ERROR: int = 4

const VAT_RECORDS: int = 2

const VAT_RANGE: int = 3

const VAT_RESULT: int = 0

const VAT_FIRST_FRAME: int = 6

const VAT_MESH_POSITIONS: int = 7

const VAT_MESH_COLUMNS: int = 8

const VAT_MESH_TANGENTS: int = 9

const VAT_WRITES_NORMALS: int = 12

const VAT_WIDTH: int = 14

const VAT_IS_REVERSED: int = 15

const VAT_SAMPLE: int = 16

const VAT_MARKS: int = 17

const VAT_WRITTEN_BOX: int = 0

const VAT_WRITTEN_ROWS: int = 1
