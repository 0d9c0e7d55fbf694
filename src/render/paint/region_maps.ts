import { _ColorScale } from './color_scale';
import { _ColorSelection } from './color_selection';
import { _RegionArea } from './region_area';
import { _TexelGrid } from './texel_grid';

/**
 * Where regions lie on a material's textures, as layers of one texture array. Each texture has these:
 *   - The colour of what lies outside all regions, times its share, and in alpha that share.
 *   - Then channels, four to a layer: the regions' brightness times their share, and the share of each region.
 * All are in proportion to area, so they stay true under filtering and in mipmaps.
 */
export class _RegionMaps extends RefCounted {
  texture: Texture2DArray = new Texture2DArray();
  layers_each: int;
  _scale: _ColorScale;
  // Of the texture in hand.
  _layers: Image[] = [];
  _channels: PackedFloat32Array = PackedFloat32Array();

  /** `areas` has the regions' areas for each grid. */
  constructor(grids: _TexelGrid[], areas: unknown[], scale: _ColorScale) {
    super();
    this._scale = scale;
    let has_mipmaps: boolean = false;
    for (const grid of grids) has_mipmaps = has_mipmaps || grid.has_mipmaps;
    const images: Image[] = [];
    for (const index of range(grids.size())) {
      this._draw(grids[index], areas[index] as _RegionArea[]);
      images.append_array(this._layers);
    }
    this._layers = [];
    this.layers_each = int(float(images.size()) / grids.size());
    if (has_mipmaps) for (const image of images) image.generate_mipmaps();
    this.texture.create_from_images(images);
  }

  _draw(grid: _TexelGrid, areas: _RegionArea[]): void {
    const size: Vector2i = grid.image.get_size();
    this._layers = [grid.image.duplicate() as Image];
    for (const _layer of range(1 + (areas.size() >> 2)))
      this._layers.append(Image.create_empty(size.x, size.y, false, Image.FORMAT_RGBA8) as Image);
    this._channels.resize((this._layers.size() - 1) * 4);
    this._channels.fill(0.0);
    const states: Dictionary<int, int> = {};
    for (const area of areas) {
      const own: PackedByteArray = area.list_states();
      for (const cell of area.list_cells())
        if (own[cell] !== _ColorSelection.NONE) states.set(cell, maxi(own[cell], states.get(cell, 0)));
    }
    for (const cell of states.keys()) {
      const rect: Rect2i = grid.get_rect(cell);
      if (states.get(cell) === _ColorSelection.WHOLE) {
        this._fill(grid, areas, rect);
        continue;
      }
      for (const y of range(rect.position.y, rect.end.y))
        for (const x of range(rect.position.x, rect.end.x)) this._fill(grid, areas, Rect2i(x, y, 1, 1));
    }
  }

  /** With the values of the texel in its middle. */
  _fill(grid: _TexelGrid, areas: _RegionArea[], rect: Rect2i): void {
    const middle: Vector2i = rect.get_center();
    const channels: PackedFloat32Array = this._channels;
    let sum: Vector4 = Vector4.ZERO;
    let last: Vector4 = Vector4.ZERO;
    for (const index of range(areas.size())) {
      const part: Vector4 = areas[index].get_part(middle.x, middle.y);
      channels[index + 1] = part.w;
      // Two regions on different meshes may select the same texels.
      if (part.w === 0.0 || (part === last && areas[index].mask === null)) continue;
      last = part;
      sum = gd.ops.add(sum, gd.ops.mul(Vector4(part.x, part.y, part.z, 1.0), part.w));
    }
    if (sum.w === 0.0) return;
    const covered: float = minf(sum.w, 1.0);
    const own: Color = Color(sum.x / sum.w, sum.y / sum.w, sum.z / sum.w);
    channels[0] = covered * _ColorScale.find_brightness(this._scale.perceive(this._scale.to_native(own)));
    const rest: Color = gd.ops.sub(grid.image.get_pixelv(middle), gd.ops.mul(own, covered));
    const open: float = 1.0 - covered;
    this._layers[0].fill_rect(rect, rest.clamp(Color(0.0, 0.0, 0.0, 0.0), Color(open, open, open, open)));
    for (const layer of range(1, this._layers.size())) {
      const at: int = (layer - 1) * 4;
      this._layers[layer].fill_rect(rect, Color(channels[at], channels[at + 1], channels[at + 2], channels[at + 3]));
    }
  }
}
