import { _ColorScale } from '../paint/color_scale';
import { _RegionArea } from '../paint/region_area';
import { _RegionLayout } from '../paint/region_layout';
import { _SurfacePaint } from '../paint/surface_paint';
import { _ImpostorModel } from './model';
import { _PaletteSamples } from './palette_samples';
import { _PaletteSurface } from './palette_surface';

/** Works out the colour, the opacity and the colour region of a surface's swatches, in one texture variant. Any thread. */
export class _PaletteAlbedo extends RefCounted {
  // Of the swatch last measured. Colours are as the shader has them.
  color: Color = Color.WHITE;
  opacity: float = 1.0;
  /** Whether it is neither solid nor cut out. */
  is_veil: boolean = false;
  /** Its region, what the region's colour is multiplied by, and the share of the swatch that regions cover. */
  region: Color = Color.BLACK;
  /** The colour of what they leave. */
  rest: Color = Color.WHITE;
  _model: _ImpostorModel;
  _surface: _PaletteSurface;
  _variant: int;
  _samples: _PaletteSamples | null;
  // Sums over the samples, in linear light, with their weight in alpha.
  _all: Color = Color.BLACK;
  _left: Color = Color.BLACK;
  // For each rule: its weight, and its shading times that.
  _weights: PackedFloat32Array = PackedFloat32Array();
  _shadings: PackedFloat32Array = PackedFloat32Array();

  constructor(model: _ImpostorModel, surface: _PaletteSurface, variant: int) {
    super();
    this._model = model;
    this._surface = surface;
    this._variant = variant;
    this._samples = surface.albedos[variant];
    if (surface.paint === null) return;
    this._weights.resize(surface.paint.rule_terms.size());
    this._shadings.resize(this._weights.size());
  }

  /** From 0 to 1, and evenly spread over any few swatches in a row. */
  static draw_lot(swatch: int): float {
    return fmod(0.5 + swatch * 0.6180339887, 1.0);
  }

  /** `place` is the swatch's among those of the surface. */
  measure(swatch: int, place: int): void {
    this._all = Color(0.0, 0.0, 0.0, 0.0);
    this._left = this._all;
    this._weights.fill(0.0);
    this._shadings.fill(0.0);
    this.opacity = 0.0;
    const samples: _PaletteSamples | null = this._samples;
    const paint: _SurfacePaint | null = this._surface.paint;
    const shares: Vector3 = this._model.swatch_weights.get(swatch);
    let vertex: Color = Color(0.0, 0.0, 0.0, 0.0);
    for (const corner of range(3)) {
      const share: float = (shares as unknown as float[])[corner];
      const own: Color = this._read_vertex(swatch * 3 + corner);
      vertex = gd.ops.add(vertex, gd.ops.mul(own, share));
      if (paint !== null && paint.is_by_vertex()) this._add(swatch, 0, own, share);
    }
    if (paint === null || !paint.is_by_vertex()) {
      // A mask lies even on a surface with no texture.
      const count: int = samples === null && paint === null ? 1 : _PaletteSamples.COUNT;
      for (const sample of range(count)) {
        const texel: Color = samples === null ? Color.WHITE : samples.colors[place * count + sample];
        this._add(swatch, sample, gd.ops.mul(texel, vertex), 1.0 / count);
      }
    }
    const alpha: float = this._surface.color.a * vertex.a * (samples === null ? 1.0 : samples.sharp_alphas[place]);
    this.is_veil = absf(alpha - 0.5) < _PaletteAlbedo.VEIL_SPAN && this._surface.is_blended();
    this.color = this._find_mean(this._all);
    if (paint !== null) this._choose_region(paint, swatch);
  }

  _read_vertex(corner: int): Color {
    if (!this._surface.uses_vertex_colors) return Color.WHITE;
    const stored: Color = this._model.swatch_corner_colors[corner];
    return this._surface.decodes_vertex_colors ? stored.srgb_to_linear() : stored;
  }

  /** `own` is what the material's colour is multiplied by there. */
  _add(swatch: int, sample: int, own: Color, share: float): void {
    const surface: _PaletteSurface = this._surface;
    const shown: Color = gd.ops.mul(surface.color, own);
    let kept: float = surface.transparency === BaseMaterial3D.TRANSPARENCY_DISABLED ? 1.0 : minf(shown.a, 1.0);
    if (surface.transparency === BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR) kept = float(shown.a >= surface.scissor);
    this.opacity += kept * share;
    // What is cut out has no colour, unless the whole swatch is: another variant may show it.
    const weight: float = maxf(kept, _PaletteAlbedo.LEAST_WEIGHT) * share;
    const light: Color = gd.ops.mul(Color(surface.is_linear ? shown : shown.srgb_to_linear(), 1.0), weight);
    this._all = gd.ops.add(this._all, light);
    if (surface.paint === null) return;
    const open: float = this._deal(surface.paint, swatch, sample, own, weight);
    this._left = gd.ops.add(this._left, gd.ops.mul(light, open));
  }

  /** As in shaders/paint.gdshaderinc, each rule from the last back takes its share of what is open. Returns what is left. */
  _deal(paint: _SurfacePaint, swatch: int, sample: int, own: Color, weight: float): float {
    const shown: Color = gd.ops.mul(this._surface.color, own);
    let compared: Vector3 = Vector3(shown.r, shown.g, shown.b);
    let change: float = 1.0;
    if (paint.is_by_vertex()) {
      // There regions go by the colour that the material had, and follow its brightness if it is animated.
      const planned: Vector3 = gd.ops.mul(paint.scale.to_native(paint.albedo.color), Vector3(own.r, own.g, own.b));
      change = (_ColorScale.find_brightness(compared) + 0.0001) / (_ColorScale.find_brightness(planned) + 0.0001);
      compared = planned;
    }
    const seen: Vector3 = paint.scale.perceive(compared);
    const mesh: int = maxi(this._model.swatch_meshes[swatch] - 1, 0);
    let open: float = 1.0;
    for (const rule of range(this._weights.size() - 1, -1, -1)) {
      if (!paint.does_rule_hold(rule, mesh, seen)) continue;
      const terms: Vector4 = paint.rule_terms.get(rule);
      const share: float = terms.z < 0.0 ? open : minf(this._read_map(paint, int(terms.z), swatch, sample), open);
      this._weights[rule] += share * weight;
      this._shadings[rule] += share * weight * change * paint.scale.find_shading(seen, terms.y);
      open -= share;
      if (open <= 0.0) break;
    }
    return open;
  }

  _read_map(paint: _SurfacePaint, channel: int, swatch: int, sample: int): float {
    const layout: _RegionLayout = paint.layout as _RegionLayout;
    const uv: Vector2 = _PaletteSamples.find_uv(this._model, swatch, sample);
    const texel: Vector2i = paint.albedo.find_texel(uv, layout.grids[this._variant].image.get_size());
    return (layout.areas[this._variant] as _RegionArea[])[channel - 1].get_part(texel.x, texel.y).w;
  }

  /** A swatch on the border of two regions goes to one of them by lot, so that each keeps its area. */
  _choose_region(paint: _SurfacePaint, swatch: int): void {
    const covered: float = this._all.a - this._left.a;
    this.rest = this._find_mean(this._left);
    this.region = Color(0.0, 0.0, 0.0, 0.0);
    let lot: float = _PaletteAlbedo.draw_lot(swatch) * covered;
    for (const rule of range(this._weights.size())) {
      if (this._weights[rule] <= 0.0) continue;
      this.region = Color(
        paint.rule_terms.get(rule).x,
        this._shadings[rule] / this._weights[rule],
        covered / this._all.a,
      );
      lot -= this._weights[rule];
      if (lot <= 0.0) return;
    }
  }

  _find_mean(sum: Color): Color {
    if (sum.a <= 0.0) return Color.BLACK;
    const mean: Color = gd.ops.div(sum, sum.a);
    return this._surface.is_linear ? mean : mean.linear_to_srgb();
  }
}

export namespace _PaletteAlbedo {
  /** An alpha this near to a half is neither solid nor cut out. */
  export const VEIL_SPAN: float = 0.4;
  export const LEAST_WEIGHT: float = 0.001;
}
