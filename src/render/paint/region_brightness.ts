/** How bright a region usually is on the model: the median by area. That is where it shows an instance's colour unchanged. */
export class _RegionBrightness extends RefCounted {
  // Each is a brightness and an area.
  _samples: PackedVector2Array = PackedVector2Array();
  _total: float = 0.0;

  add(brightness: float, area: float): void {
    if (area <= 0.0) return;
    this._samples.append(Vector2(brightness, area));
    this._total += area;
  }

  /** `otherwise` is for a region that no sample fell in. */
  find_median(otherwise: float): float {
    this._samples.sort();
    let below: float = 0.0;
    for (const sample of this._samples) {
      below += sample.y;
      if (below >= this._total / 2.0) return sample.x;
    }
    return otherwise;
  }
}
