import { _ColorScale } from './color_scale';
import { _PaintCache } from './paint_cache';
import { _RegionArea } from './region_area';
import { _RegionBrightness } from './region_brightness';
import { _RegionLayout } from './region_layout';
import { _SurfacePaint } from './surface_paint';
import { _SurfaceSamples } from './surface_samples';
import { _TexelGrid } from './texel_grid';

/** Finds how bright a paint's regions are on the model, from points on its surfaces. */
export class _PaintSurvey extends RefCounted {
  _paint: _SurfacePaint;
  // Both are kept for the next edit of the variation.
  _samples: _SurfaceSamples[] = [];
  _small_grids: _TexelGrid[] = [];

  constructor(paint: _SurfacePaint) {
    super();
    this._paint = paint;
  }

  /** Adds the samples to the brightness of each region that they lie in. */
  measure(brightnesses: _RegionBrightness[]): void {
    if (this._paint.rule_terms.is_empty()) return;
    if (this._samples.is_empty())
      for (const surface of this._paint.surfaces)
        this._samples.append(new _SurfaceSamples(this._paint.mesh as Mesh, surface));
    const grids: _TexelGrid[] = this._list_grids();
    for (const samples of this._samples)
      for (const index of range(samples.areas.size()))
        this._measure_point(samples, index, grids, index % grids.size(), brightnesses);
  }

  give_brightnesses(brightnesses: _RegionBrightness[]): void {
    for (const rule of range(this._paint.rule_terms.size())) {
      const terms: Vector4 = this._paint.rule_terms.get(rule);
      terms.y = brightnesses[int(terms.x)].find_median(terms.y);
      this._paint.rule_terms.set(rule, terms);
    }
  }

  /** One for each texture. With no maps, small ones will do. */
  _list_grids(): _TexelGrid[] {
    if (this._paint.has_maps()) return (this._paint.layout as _RegionLayout).grids;
    const grids: _TexelGrid[] = [];
    for (const source of this._paint.textures) {
      const size: Vector2i = source.get_size().mini(_TexelGrid.MOST_CELLS);
      const key: unknown[] = ['grid', source.get_instance_id(), size, false];
      grids.append(_PaintCache.find_or_create(key, () => new _TexelGrid(source, size, false)) as _TexelGrid);
    }
    this._small_grids = grids;
    return grids;
  }

  /** The point counts for the last region that it lies in. The textures take turns. */
  _measure_point(
    samples: _SurfaceSamples,
    index: int,
    grids: _TexelGrid[],
    variant: int,
    brightnesses: _RegionBrightness[],
  ): void {
    const texel: Vector2i = this._paint.albedo.find_texel(samples.uvs.get(index), grids[variant].image.get_size());
    const seen: Vector3 = this._paint.scale.perceive_point(
      grids[variant].image.get_pixelv(texel),
      samples.colors[index],
    );
    for (const rule of range(this._paint.rule_terms.size() - 1, -1, -1)) {
      const terms: Vector4 = this._paint.rule_terms.get(rule);
      if (!this._paint.does_rule_hold(rule, samples.meshes[index], seen)) continue;
      if (terms.z >= 0.0) {
        const areas: _RegionArea[] = (this._paint.layout as _RegionLayout).areas[variant] as _RegionArea[];
        if (areas[int(terms.z) - 1].get_part(texel.x, texel.y).w < 0.5) continue;
      }
      brightnesses[int(terms.x)].add(_ColorScale.find_brightness(seen), samples.areas[index]);
      return;
    }
  }
}
