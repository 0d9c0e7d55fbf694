/** A picture that lies over a layout, as seen from above with -Z at its top. Its brightest part counts as 1. */
export class _DensityMap extends RefCounted {
  /** 0 for a picture that is all black. */
  mean: float = 0.0;
  /** What it covers, in the crowd's space. */
  area: AABB = AABB();
  _size: Vector2i;
  _levels: PackedByteArray;
  _peak: float = 0.0;

  constructor(source: Image) {
    super();
    const image = source.duplicate() as Image;
    if (image.is_compressed()) image.decompress();
    image.clear_mipmaps();
    image.convert(Image.FORMAT_RGBA8);
    image.premultiply_alpha();
    image.convert(Image.FORMAT_L8);
    this._size = image.get_size().mini(_DensityMap.MAX_SIZE);
    if (this._size !== image.get_size()) image.resize(this._size.x, this._size.y, Image.INTERPOLATE_TRILINEAR);
    image.clear_mipmaps();
    this._levels = image.get_data();
    let sum: int = 0;
    for (const level of range(1, 256)) {
      const pixels: int = this._levels.count(level);
      sum += level * pixels;
      if (pixels > 0) this._peak = level;
    }
    if (sum > 0) this.mean = sum / (this._peak * this._levels.size());
  }

  find_density(point: Vector3): float {
    const x: int = this._find_pixel(point.x - this.area.position.x, this.area.size.x, this._size.x);
    const y: int = this._find_pixel(point.z - this.area.position.z, this.area.size.z, this._size.y);
    return this._levels[y * this._size.x + x] / this._peak;
  }

  // It repeats, for a grid that grows past it.
  _find_pixel(metres: float, extent: float, pixels: int): int {
    const share: float = extent > 0.0001 ? metres / extent : 0.5;
    return clampi(floori((absf(share - 0.5) < 0.501 ? share : fposmod(share, 1.0)) * pixels), 0, pixels - 1);
  }
}

export namespace _DensityMap {
  /** Pixels. A larger picture is shrunk. */
  export const MAX_SIZE: int = 1024;
}
