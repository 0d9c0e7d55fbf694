/** The values of a crowd's `skinning` and `debug_draw`. */
export class _DrawOptions extends RefCounted {}

export namespace _DrawOptions {
  export const SKINNING_DUAL_QUATERNION: int = 0;
  export const SKINNING_LINEAR: int = 1;
  export const DEBUG_BOUNDS: int = 1;
  export const DEBUG_LOD: int = 2;
}
