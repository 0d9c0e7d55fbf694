/** Where matrices lie in a texture: a frame to a row if that fits, and otherwise wrapped into full rows. */
export class _TextureGrid extends RefCounted {
  /** 0 when no texture is large enough. */
  matrices_per_row: int = 0;
  width: int = 0;
  height: int = 0;

  constructor(binds: int, frames: int, texels_per_matrix: int) {
    super();
    for (const side of _TextureGrid.SIDES) {
      const most: int = floori(float(side) / texels_per_matrix);
      if (binds * frames > most * side) continue;
      this.matrices_per_row = binds <= most && frames <= side ? binds : most;
      this.width = this.matrices_per_row * texels_per_matrix;
      this.height = ceili(float(binds * frames) / this.matrices_per_row);
      return;
    }
  }
}

export namespace _TextureGrid {
  export const LARGEST_SIDE: int = 8192;
  /** Phones take the first, so it is tried first. */
  export const SIDES: int[] = [4096, LARGEST_SIDE];
}
