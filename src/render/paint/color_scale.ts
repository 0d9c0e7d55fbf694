import { _Albedo } from '../../data/albedo';
import { _BackEnd } from '../back_end';

/** Puts a material's colours on the scale on which shaders/paint.gdshaderinc compares and shades them. */
export class _ColorScale extends RefCounted {
  /** Whether ALBEDO is linear. On Compatibility it is sRGB. */
  is_linear: boolean = _BackEnd.has_compute();
  /** Whether the shader takes the square root of a colour. Compatibility multiplies linear vertex colours in as they are. */
  is_squared: boolean;
  _albedo: _Albedo;

  constructor(albedo: _Albedo, has_linear_vertex_colors: boolean) {
    super();
    this._albedo = albedo;
    this.is_squared = this.is_linear || has_linear_vertex_colors;
  }

  static find_brightness(seen: Vector3): float {
    return seen.dot(Vector3(0.3, 0.59, 0.11));
  }

  /** As gat_rule_holds has it. */
  static is_like(seen: Vector3, source: Vector3, tolerance: float): boolean {
    const gap: Vector3 = gd.ops.sub(seen, source);
    const along: float = gap.dot(source);
    return (
      gap.length_squared() - (0.9375 * along * along) / (source.length_squared() + 0.0001) <= tolerance * tolerance
    );
  }

  /** An sRGB colour, as a uniform with the hint source_color has it. */
  to_native(color: Color): Vector3 {
    const converted: Color = this.is_linear ? color.srgb_to_linear() : color;
    return Vector3(converted.r, converted.g, converted.b);
  }

  perceive(value: Vector3): Vector3 {
    const positive: Vector3 = value.maxf(0.0);
    return this.is_squared ? Vector3(sqrt(positive.x), sqrt(positive.y), sqrt(positive.z)) : value;
  }

  /** What gat_shade multiplies a region's colour by. */
  find_shading(seen: Vector3, usual: float): float {
    const ratio: float = (_ColorScale.find_brightness(seen) + 0.05) / (usual + 0.05);
    return this.is_linear ? ratio * ratio : ratio;
  }

  /** What the material makes of a texel, and of a vertex colour as the mesh stores it. */
  perceive_point(texel: Color, vertex: Color): Vector3 {
    let value: Vector3 = gd.ops.mul(this.to_native(this._albedo.color), this.to_native(texel));
    if (this._albedo.uses_vertex_colors) {
      const stored: Vector3 = Vector3(vertex.r, vertex.g, vertex.b);
      value = gd.ops.mul(value, this._albedo.are_vertex_colors_srgb ? this.to_native(vertex) : stored);
    }
    return this.perceive(value);
  }

  /** What the shader sees where the model has this colour. */
  perceive_source(color: Color): Vector3 {
    if (this.is_linear || !this.is_squared) return this.perceive(this.to_native(color));
    const own: Color = this._albedo.color.srgb_to_linear();
    const vertex: Vector3 = gd.ops.div(
      this.to_native(color.srgb_to_linear()),
      Vector3(own.r, own.g, own.b).maxf(0.0001),
    );
    return this.perceive(gd.ops.mul(this.to_native(this._albedo.color), vertex));
  }
}
