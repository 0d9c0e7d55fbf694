# Built from src/data/impostor_layout.ts. Edit the source and run "npm run build".
@tool
## The words of impostors' pictures, which the core draws and materials read. Nothing here is stored, so all may change.
extends RefCounted


const BAND_COUNT: int = 17

const LEVEL_BAND: int = 8

const BAND_ANGLE: float = 0.19634954084936207

const MOST_AZIMUTHS: int = 32

const COLUMN_DRIFT: int = 6

const ROW_DRIFT: int = 4

const SHEET_COUNTS: int = 0

const SHEET_AREA: int = 1

const SHEET_TILES: int = 2

const TILE_ADDRESS: int = 0

const TILE_SHAPE: int = 1

const TILE_CORNER: int = 2

const TILE_DEPTH: int = 3

const TILE_WORDS: int = 4

const SLOPE_STEPS: float = 32.0

const DEPTH_STEPS: float = 2.0

const MOST_SWATCHES: int = 16384

const TEXEL_LINK: int = 16384

const TEXEL_MORE: int = 32768

const MOST_LAYERS: int = 12

const NORMAL_STEPS: float = 15.0

const DEPTH_ZERO: int = 40

const BLEND_PATIENCE: float = 2.0

const FAR_CARDS: int = 0

const FAR_POINTS: int = 1

const FAR_SHADOWS: int = 2

const FAR_LISTS: int = 3

const FAR_TEXELS: int = 3

const FAR_PER_LINE: int = 1024

const FAR_BATCH: int = 64
