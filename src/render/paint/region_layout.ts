import { _Albedo } from '../../data/albedo';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { _ColorScale } from './color_scale';
import { _ColorSelection } from './color_selection';
import { _PaintCache } from './paint_cache';
import { _RegionArea } from './region_area';
import { _RegionMaps } from './region_maps';
import { _TexelGrid } from './texel_grid';
import { _TextureSource } from './texture_source';

/** Where the regions that depend on a texture lie on one material. It takes all that it can from the cache. */
export class _RegionLayout extends RefCounted {
  /** The regions that have a channel in the maps, in its order. One that selects nothing has none. */
  mapped: GatColorRegion[] = [];
  /** Null if there are no such regions. */
  maps: _RegionMaps | null = null;
  /** For each of the material's textures: its grid, and an area for each mapped region. */
  grids: _TexelGrid[] = [];
  areas: unknown[] = [];
  masks: _TextureSource[] = [];
  _albedo: _Albedo;
  _size: Vector2i = Vector2i.ONE;

  /** With `selects`, source colours are looked for in the textures. */
  constructor(
    regions: GatColorRegion[],
    textures: _TextureSource[],
    albedo: _Albedo,
    scale: _ColorScale,
    selects: boolean,
  ) {
    super();
    this._albedo = albedo;
    if (regions.is_empty()) return;
    for (const region of regions) this.masks.append(_RegionLayout.find_source(region.mask));
    for (const source of textures) this._size = this._size.max(source.get_size());
    for (const mask of this.masks) this._size = this._size.max(mask.get_size());
    this._size = _TexelGrid.fit(this._size);
    const key: unknown[] = ['maps', scale.is_squared];
    for (const source of textures) {
      this.grids.append(this._find_grid(source, false));
      const none: _RegionArea[] = [];
      this.areas.append(none);
      key.append(this.grids[this.grids.size() - 1].get_instance_id());
    }
    for (const region of regions) this._add(region, selects && !region.source_colors.is_empty(), key);
    if (this.mapped.is_empty()) return;
    const create: Callable = () => new _RegionMaps(this.grids, this.areas, scale);
    this.maps = _PaintCache.find_or_create(key, create) as _RegionMaps;
  }

  static find_source(texture: Texture2D | null): _TextureSource {
    return _PaintCache.find_or_create(
      _TextureSource.key_of(texture),
      () => new _TextureSource(texture),
    ) as _TextureSource;
  }

  /** It adds what the maps depend on to `key`. */
  _add(region: GatColorRegion, selects: boolean, key: unknown[]): void {
    const found: _RegionArea[] = [];
    let is_anywhere: boolean = !selects;
    for (const grid of this.grids) {
      const area: _RegionArea = new _RegionArea(grid);
      if (selects) area.selection = this._find_selection(grid, region);
      if (region.mask !== null) area.mask = this._find_grid(_RegionLayout.find_source(region.mask), true);
      area.mask_channel = region.mask_channel;
      is_anywhere = is_anywhere || !(area.selection as _ColorSelection).touched.is_empty();
      found.append(area);
    }
    if (!is_anywhere) return;
    this.mapped.append(region);
    for (const index of range(found.size())) {
      const added: _RegionArea = found[index];
      (this.areas[index] as unknown[]).append(added);
      key.append([_PaintCache.id_of(added.selection), _PaintCache.id_of(added.mask), added.mask_channel]);
    }
  }

  _find_grid(source: _TextureSource, is_mask: boolean): _TexelGrid {
    const size: Vector2i = this._size;
    const key: unknown[] = ['grid', source.get_instance_id(), size, is_mask];
    return _PaintCache.find_or_create(key, () => new _TexelGrid(source, size, is_mask)) as _TexelGrid;
  }

  _find_selection(grid: _TexelGrid, region: GatColorRegion): _ColorSelection {
    // A source colour is as the model shows it, which is the texture's times the material's.
    const own: Color = this._albedo.color.srgb_to_linear();
    const divisor: Color = Color(maxf(own.r, 0.0001), maxf(own.g, 0.0001), maxf(own.b, 0.0001));
    const colors: PackedVector3Array = PackedVector3Array();
    for (const source of region.source_colors) {
      const texel: Color = gd.ops.div(source.srgb_to_linear(), divisor).linear_to_srgb();
      colors.append(Vector3(texel.r, texel.g, texel.b));
    }
    const tolerance: float = region.color_tolerance;
    const key: unknown[] = ['selection', grid.get_instance_id(), colors, tolerance];
    return _PaintCache.find_or_create(key, () => new _ColorSelection(grid, colors, tolerance)) as _ColorSelection;
  }
}
