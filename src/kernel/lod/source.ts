const INFLUENCES: i32 = 8;
const SHIFT_SLACK: f64 = 0.1;

/** A skinned triangle mesh in its rest pose. The simplifier only reads it. */
export class LodSource {
  /** 3 a vertex: the colour that its material gives it, from 0 to 1. It may be empty. */
  shades: Float32Array = new Float32Array(0);

  constructor(
    /** 3 a vertex, in model units. */
    public positions: Float32Array,
    /** 3 a vertex. */
    public normals: Float32Array,
    /** 2 a vertex. Pass zeros where no texture reads them: every seam that is kept costs vertices. */
    public uvs: Float32Array,
    /** 4 a vertex. */
    public colors: Float32Array,
    /** 8 joint indices a vertex. */
    public binds: Int32Array,
    /** 8 a vertex, heaviest first, summing to 1. */
    public weights: Float32Array,
    /** 1 a vertex: its material. */
    public surfaces: Int32Array,
    /** 3 a triangle, all on one surface. */
    public indices: Int32Array,
    /** The same number of offsets for each vertex, where blend shapes take it. It may be empty. */
    public shifts: Float32Array = new Float32Array(0),
  ) {}

  /**
   * The share of weight that two vertices give to different joints, or of their distance that a blend shape changes:
   * 0 if they move as one, 1 if unrelated.
   */
  skinDistance(a: i32, b: i32): f64 {
    const weights = this.weights;
    const binds = this.binds;
    let shared: f64 = 0;
    let total: f64 = 0;
    for (let i = a * INFLUENCES; i < (a + 1) * INFLUENCES && weights[i] > 0; i++) {
      total += weights[i];
      for (let j = b * INFLUENCES; j < (b + 1) * INFLUENCES && weights[j] > 0; j++) {
        if (binds[i] === binds[j]) shared += min(weights[i], weights[j]);
      }
    }
    return max(total - shared, this.shifts.length > 0 ? this.measureStrain(a, b) : 0);
  }

  private measureStrain(a: i32, b: i32): f64 {
    const width = this.shifts.length / this.surfaces.length;
    // Copies of one vertex differ by rounding, which must not part them.
    let slack: f64 = 1e-30;
    for (let i = a * width; i < (a + 1) * width; i++) slack = max<f64>(slack, abs(this.shifts[i]) * SHIFT_SLACK);
    return min(largestDifference(this.shifts, width, a, b) / (largestDifference(this.positions, 3, a, b) + slack), 1);
  }

  /** How unlike the colours of two vertices are: 0 for the same, or where they are not known. */
  shadeDistance(a: i32, b: i32): f64 {
    return this.shades.length > 0 ? largestDifference(this.shades, 3, a, b) : 0;
  }

  /** How unlike two vertices look, lighting aside, in UV units. Infinite between surfaces. */
  paintDistance(a: i32, b: i32): f64 {
    return this.surfaces[a] === this.surfaces[b] ? this.colorDistance(a, b) : Infinity;
  }

  /** The same for two vertices of one material. */
  colorDistance(a: i32, b: i32): f64 {
    const distance =
      largestDifference(this.uvs, 2, a, b) +
      max(largestDifference(this.colors, 4, a, b), this.shadeDistance(a, b)) * 0.25;
    // Attributes that are not numbers must not keep a vertex from matching itself.
    return distance < Infinity ? distance : 0;
  }
}

function largestDifference(values: Float32Array, width: i32, a: i32, b: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < width; i++) largest = max<f64>(largest, abs(values[a * width + i] - values[b * width + i]));
  return largest;
}
