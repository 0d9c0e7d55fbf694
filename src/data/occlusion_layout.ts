/** The numbers that the scripts and the shaders of occlusion culling share. */
export class _OcclusionLayout extends RefCounted {}

export namespace _OcclusionLayout {
  // The side of a cell in the depth pyramid's finest level. A box is tested in the finest where it spans TESTED_CELLS at most.
  export const CELL_PIXELS: int = 4;
  export const TESTED_CELLS: int = 4;
  export const GROUP_SIDE: int = 8;

  // An instance's sight is the number of the last frame that needed it, shifted up, and flags. UNSEEN: it is in a frustum, and no
  // view has found it in sight so far. WITHHELD: it is not in the colour lists yet. UNCAST: it is not in the shadow lists yet.
  export const SIGHT_UNSEEN: int = 1;
  export const SIGHT_WITHHELD: int = 2;
  export const SIGHT_UNCAST: int = 4;
  export const SIGHT_SHIFT: int = 3;

  // What the cull pass does: nothing, have all tested, also withhold those that were unseen in the last frame, or also
  // withhold the sun's shadows of all that it does not list in colour.
  export const OCCLUSION_OFF: int = 0;
  export const OCCLUSION_TESTS: int = 1;
  export const OCCLUSION_WITHHOLDS: int = 2;
  export const OCCLUSION_WITHHOLDS_SHADOWS: int = 3;

  // What a fill is for: the frame, a view's transparent pass, or to draw all again once some came late.
  export const FILL_FRAME: int = 0;
  export const FILL_LATE: int = 1;
  export const FILL_RESTORE: int = 2;
  // A list has a bit for each blended surface. This one stands for all further surfaces too.
  export const LAST_BLEND_BIT: int = 30;
}
