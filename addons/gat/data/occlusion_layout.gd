# Built from src/data/occlusion_layout.ts. Edit the source and run "npm run build".
@tool
## The numbers that the scripts and the shaders of occlusion culling share.
extends RefCounted


const CELL_PIXELS: int = 4

const TESTED_CELLS: int = 4

const GROUP_SIDE: int = 8

const SIGHT_UNSEEN: int = 1

const SIGHT_WITHHELD: int = 2

const SIGHT_UNCAST: int = 4

const SIGHT_SHIFT: int = 3

const OCCLUSION_OFF: int = 0

const OCCLUSION_TESTS: int = 1

const OCCLUSION_WITHHOLDS: int = 2

const OCCLUSION_WITHHOLDS_SHADOWS: int = 3

const FILL_FRAME: int = 0

const FILL_LATE: int = 1

const FILL_RESTORE: int = 2

const LAST_BLEND_BIT: int = 30
