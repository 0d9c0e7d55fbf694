/** What the tracks of the soles through one loop say about the ground: it moves as the planted ones do. */
export class _Stride extends RefCounted {
  /** Metres of ground for each time through the loop. 0 if nothing steps. */
  length: float = 0.0;
  /** The way that it walks, as x and z. */
  forward: Vector2 = Vector2(0.0, 1.0);
  /** False where the feet swing forwards as low as they swing back, so that `forward` is a guess. */
  is_certain: boolean = false;
  /** How far planted soles stray from that ground, as a share of `length`. */
  slide: float = 0.0;
  /** How many steps a foot takes in the loop. */
  cycles: int = 1;
  /** By sole: the share of the loop at which it is in the middle of being planted, or -1. */
  footfalls: PackedFloat64Array = PackedFloat64Array();
  _tracks: PackedVector3Array;
  _count: int;
  // For each interval in which a sole is planted: where it starts in the tracks, and the ground's way in it.
  _planted: PackedInt32Array = PackedInt32Array();
  _ways: PackedVector2Array = PackedVector2Array();

  /** `tracks` has `moments` points for each sole, and `height` is the character's. */
  constructor(tracks: PackedVector3Array, moments: int, height: float) {
    super();
    this._tracks = tracks;
    this._count = moments;
    const boxes: AABB[] = _Stride.list_boxes(tracks, moments);
    this.footfalls.resize(boxes.size());
    this.footfalls.fill(-1.0);
    const swing: float = _Stride.find_swing(boxes);
    if (!(swing > height * _Stride.LEAST_SWING)) return;
    let ground: float = INF;
    for (const box of boxes) ground = minf(ground, box.position.y);
    let feet: int = 0;
    for (const sole of range(boxes.size())) {
      // A tail or a hem trails along, and a paw may be carried.
      const box: AABB = boxes[sole];
      if (maxf(box.size.x, box.size.z) < 0.5 * swing || box.position.y > ground + height * _Stride.CARRIED) continue;
      this._find_planted(sole, box.position.y, height * _Stride.PLANTED);
      feet += 1;
    }
    if (this._ways.is_empty()) return;
    this._find_forward();
    this._find_length(feet);
    if (this.length > 0.0) this._find_footfalls();
  }

  static list_boxes(tracks: PackedVector3Array, moments: int): AABB[] {
    const boxes: AABB[] = [];
    for (const first of range(0, tracks.size(), moments)) {
      let box: AABB = AABB(tracks.get(first), Vector3.ZERO);
      for (const at of range(first, first + moments)) box = box.expand(tracks.get(at));
      boxes.append(box);
    }
    return boxes;
  }

  /** The farthest that a sole goes along the ground. */
  static find_swing(boxes: AABB[]): float {
    let swing: float = 0.0;
    for (const box of boxes) swing = maxf(swing, maxf(box.size.x, box.size.z));
    return swing;
  }

  /** A sprinter's foot is down so briefly that the margin may have to grow. */
  _find_planted(sole: int, lowest: float, margin: float): void {
    const before: int = this._ways.size();
    for (const moment of range(this._count)) {
      const start: Vector3 = this._tracks.get(sole * this._count + moment);
      const end: Vector3 = this._tracks.get(sole * this._count + ((moment + 1) % this._count));
      if (maxf(start.y, end.y) > lowest + margin) continue;
      this._planted.append(sole * this._count + moment);
      this._ways.append(gd.ops.mul(Vector2(start.x - end.x, start.z - end.z), float(this._count)));
    }
    if (this._ways.size() === before && is_finite(lowest) && margin > 0.0)
      this._find_planted(sole, lowest, 2.0 * margin);
  }

  /** Models are made along an axis, and feet that turn out must not bend that. */
  _find_forward(): void {
    let sum: Vector2 = Vector2.ZERO;
    let spread: Vector2 = Vector2.ZERO;
    for (const way of this._ways) {
      sum = gd.ops.add(sum, way);
      spread = gd.ops.add(spread, way.abs());
    }
    this.is_certain = sum.length() > _Stride.AGREEMENT * spread.length();
    if (this.is_certain) this.forward = _Stride.straighten(sum);
    else this.forward = spread.x > spread.y ? Vector2(1.0, 0.0) : Vector2(0.0, 1.0);
  }

  static straighten(way: Vector2): Vector2 {
    const unit: Vector2 = way.normalized();
    return maxf(absf(unit.x), absf(unit.y)) > _Stride.NEAR_AXIS ? unit.round() : unit.snappedf(0.125).normalized();
  }

  /** The median leaves out the moments in which a foot lands and lifts. */
  _find_length(feet: int): void {
    const lengths: PackedFloat64Array = PackedFloat64Array();
    for (const way of this._ways) if (way.dot(this.forward) > 0.0) lengths.append(way.dot(this.forward));
    if (lengths.is_empty()) return;
    lengths.sort();
    this.length = 0.5 * (lengths[lengths.size() >> 1] + lengths[(lengths.size() - 1) >> 1]);
    for (const way of this._ways) this.slide += way.distance_to(gd.ops.mul(this.forward, this.length));
    this.slide *= 2.0 / (maxi(feet, 2) * this._count * this.length);
  }

  _find_footfalls(): void {
    const first: int = this._planted[0] - (this._planted[0] % this._count);
    let strongest: float = 0.0;
    for (const harmonic of range(1, _Stride.MOST_CYCLES + 1)) {
      let wave: Vector2 = Vector2.ZERO;
      for (const moment of range(this._count)) {
        const point: Vector3 = this._tracks.get(first + moment);
        const along: float = Vector2(point.x, point.z).dot(this.forward);
        wave = gd.ops.add(wave, gd.ops.mul(Vector2.from_angle((TAU * harmonic * moment) / this._count), along));
      }
      if (wave.length() > strongest) this.cycles = harmonic;
      strongest = maxf(strongest, wave.length());
    }
    for (const sole of range(this.footfalls.size())) {
      let sum: Vector2 = Vector2.ZERO;
      for (const index of range(this._planted.size())) {
        const moment: int = this._planted[index] - sole * this._count;
        if (moment >= 0 && moment < this._count && this._ways.get(index).dot(this.forward) > 0.0)
          sum = gd.ops.add(sum, Vector2.from_angle((TAU * this.cycles * (moment + 0.5)) / this._count));
      }
      if (sum !== Vector2.ZERO) this.footfalls[sole] = fposmod(sum.angle() / TAU, 1.0) / this.cycles;
    }
  }
}

export namespace _Stride {
  // As shares of the character's height.
  /** A sole is planted while it is this near to its lowest. */
  export const PLANTED: float = 0.01;
  export const LEAST_SWING: float = 0.06;
  export const CARRIED: float = 0.1;

  /** The share of the planted soles' motion that must go one way. */
  export const AGREEMENT: float = 0.5;
  /** The cosine of 20 degrees. */
  export const NEAR_AXIS: float = 0.94;
  export const MOST_CYCLES: int = 6;
}
