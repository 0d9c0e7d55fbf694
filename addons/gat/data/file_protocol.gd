# Built from src/data/file_protocol.ts. Edit the source and run "npm run build".
@tool
## The kernel's messages about mesh files. See protocol.ts.
extends RefCounted


const FILE_TASK: int = 1

const READ_FILE: int = 1

const BUILD_FILE_SURFACES: int = 2

const MAX_FILE_BYTES: int = 536870912

const MAX_FILE_VERTICES: int = 16777216

const MAX_FILE_CELLS: int = 33554432

const MAX_FILE_ATTRIBUTES: int = 256

const MAX_ATTRIBUTE_SIZE: int = 256

const MAX_FILE_NESTING: int = 64

const MAX_FILE_TAGS: int = 524288

const FILE_FORMAT: int = 2

const FILE_CONTENT: int = 3

const FILE_COMPANION: int = 4

const FORMAT_OBJ: int = 0

const FORMAT_PLY: int = 1

const FORMAT_STL: int = 2

const FORMAT_OFF: int = 3

const FORMAT_VTK: int = 4

const FORMAT_VTK_XML: int = 5

const FORMAT_GMSH: int = 6

const FORMAT_MEDIT: int = 7

const FORMAT_ABAQUS: int = 8

const FORMAT_NASTRAN: int = 9

const FORMAT_TECPLOT: int = 10

const FORMAT_TETGEN: int = 11

const DATA_POSITIONS: int = 2

const DATA_NORMALS: int = 3

const DATA_UVS: int = 4

const DATA_COLORS: int = 5

const DATA_TRIANGLES: int = 6

const DATA_LINES: int = 7

const DATA_ATTRIBUTES: int = 8

const ATTRIBUTE_NAME: int = 0

const ATTRIBUTE_SIZE: int = 1

const ATTRIBUTE_IS_PER_CELL: int = 2

const ATTRIBUTE_VALUES: int = 3

const ATTRIBUTE_SECTIONS: int = 4

const LOOK_TRANSFORM: int = 8

const LOOK_SHADING: int = 9

const LOOK_COLOR_MODE: int = 10

const LOOK_COLOR_RANGE: int = 11

const LOOK_COLOR_RAMP: int = 12

const LOOK_CHANNELS: int = 13

const MAPPED_COLOR: int = 0

const MAPPED_NORMAL: int = 1

const MAPPED_CUSTOM: int = 2

const CUSTOM_CHANNEL_COUNT: int = 4

const SHADE_AS_STORED: int = 0

const SHADE_FLAT: int = 2

const COLOR_BY_VALUE: int = 0

const COLOR_BY_X: int = 1

const COLOR_BY_RGB: int = 4

const DRAWN_CORNERS: int = 0

const DRAWN_POSITIONS: int = 1

const DRAWN_NORMALS: int = 2

const DRAWN_UVS: int = 3

const DRAWN_COLORS: int = 4

const DRAWN_INDICES: int = 5

const DRAWN_CUSTOM: int = 6

const DRAWN_SECTIONS: int = 10
