/** The words of impostors' pictures, which the core draws and materials read. Nothing here is stored, so all may change. */
export class _ImpostorLayout extends RefCounted {}

export namespace _ImpostorLayout {
  // Directions are in the character's space. Band b looks from the elevation e = (b - LEVEL_BAND) * BAND_ANGLE, and has
  // n = max(1, round(MOST_AZIMUTHS * cos(e))) azimuths, of which the i-th is a = i * 2 pi / n. A tile's axes are
  //   back = (sin a cos e, sin e, cos a cos e), towards the viewer;  right = (cos a, 0, -sin a);  up = cross(back, right).
  // Along these, the texel in column x and row y is a sample at (x + 0.5, y + 0.5) texels from the character's origin,
  // less the fractions of i / n times COLUMN_DRIFT and ROW_DRIFT. With no drift, all tiles would miss or all would hit a thin belt.
  export const BAND_COUNT: int = 17;
  export const LEVEL_BAND: int = 8;
  export const BAND_ANGLE: float = 0.19634954084936207;
  export const MOST_AZIMUTHS: int = 32;
  export const COLUMN_DRIFT: int = 6;
  export const ROW_DRIFT: int = 4;

  // A sheet is one slot from one band: this header, a record for each tile, then the tiles' texels. Moment m of M is at the
  // progress m / (M - 1), and its tiles start at record m * n. COUNTS has M in its low 16 bits, and n above.
  export const SHEET_COUNTS: int = 0;
  // The mean of its tiles' width times height.
  export const SHEET_AREA: int = 1;
  export const SHEET_TILES: int = 2;

  // ADDRESS is that of the first texel, counted from the sheet's start. Rows go up. SHAPE is four bytes, lowest first: the width,
  // the height, and the slopes of the card's plane along right and up, each SLOPE_STEPS to 1 around 128. An empty tile has no width.
  // CORNER is the first column and row, and DEPTH the plane's distance along back at the tile's middle, in DEPTH_STEPS to a
  // texel. Those three are 16 bits each, around 32768. The plane is fitted to the texels, and lies in front of most of them.
  export const TILE_ADDRESS: int = 0;
  export const TILE_SHAPE: int = 1;
  export const TILE_CORNER: int = 2;
  export const TILE_DEPTH: int = 3;
  export const TILE_WORDS: int = 4;
  export const SLOPE_STEPS: float = 32.0;
  export const DEPTH_STEPS: float = 2.0;

  // A texel, from its lowest bit: 14 bits of swatch, which is 0 for nothing; two flags; 5 + 5 bits of normal; 6 bits of depth.
  // With the normal in the tile's axes, its z at least 0, and s = |x| + |y| + z, those ten bits are (x + y) / s and (x - y) / s,
  // each NORMAL_STEPS to 1 around 15. The depth is how far the surface is in front of the plane, in DEPTH_STEPS around DEPTH_ZERO.
  export const MOST_SWATCHES: int = 16384;
  // In a deep tile, a texel with several pieces is a LINK: its upper 16 bits are the distance in words from the tile's first texel
  // to a run of texels, nearest first. All but the last of those have MORE.
  export const TEXEL_LINK: int = 16384;
  export const TEXEL_MORE: int = 32768;
  export const MOST_LAYERS: int = 12;
  export const NORMAL_STEPS: float = 15.0;
  export const DEPTH_ZERO: int = 40;

  // The atlas begins with a word for each slot and band: the first line of the nearest sheet that there is, and in the top byte its band.

  // An impostor shows only the heaviest clip, so a blend must look this many times smaller first.
  export const BLEND_PATIENCE: float = 2.0;

  // The far lists follow a crowd's other lists, in this order.
  export const FAR_CARDS: int = 0;
  export const FAR_POINTS: int = 1;
  export const FAR_SHADOWS: int = 2;
  export const FAR_LISTS: int = 3;
  // With compute, a far instance is three texels of the joint texture, and a MultiMesh's instance draws a batch of them.
  export const FAR_TEXELS: int = 3;
  export const FAR_PER_LINE: int = 1024;
  export const FAR_BATCH: int = 64;
}
