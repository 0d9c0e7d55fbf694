import { _PaintCache } from '../paint/paint_cache';
import { _TextureSource } from '../paint/texture_source';
import { _ImpostorModel } from './model';
import { _PalettePixels } from './palette_pixels';

/** One texture on the swatches of one surface, filtered as a mesh of an impostor's size has it. It outlasts edits of the material. */
export class _PaletteSamples extends RefCounted {
  /** COUNT for each of the surface's swatches, as a shader reads them. */
  colors: PackedColorArray = PackedColorArray();
  /** The alpha of one unfiltered texel of each swatch, which tells a cut-out from a veil. */
  sharp_alphas: PackedFloat32Array = PackedFloat32Array();
  is_readable: boolean = true;
  is_whole: boolean = false;
  source: _TextureSource;
  /** Null once it is whole, and a painting has finished. */
  pixels: _PalettePixels | null;
  _to_texture: Transform2D;
  _repeats: boolean;
  _is_smooth: boolean;
  _uses_mipmaps: boolean;
  _decoding: int;
  _is_decoded: boolean = false;
  _mutex: Mutex = new Mutex();

  /** `decoding` is one of the DECODE_ values. */
  constructor(source: _TextureSource, material: BaseMaterial3D, decoding: int) {
    super();
    this.source = source;
    const create: Callable = () => new _PalettePixels(source.texture as Texture2D);
    this.pixels = _PaintCache.find_or_create(['pixels', source.get_instance_id()], create) as _PalettePixels;
    const across: Vector2 = Vector2(material.uv1_scale.x, 0.0);
    const down: Vector2 = Vector2(0.0, material.uv1_scale.y);
    this._to_texture = Transform2D(across, down, Vector2(material.uv1_offset.x, material.uv1_offset.y));
    this._repeats = material.texture_repeat;
    // The engine lists its filters in pairs, nearest and linear, and the first pair has no mipmaps.
    this._is_smooth = material.texture_filter % 2 === BaseMaterial3D.TEXTURE_FILTER_LINEAR;
    this._uses_mipmaps = material.texture_filter > BaseMaterial3D.TEXTURE_FILTER_LINEAR;
    this._decoding = decoding;
  }

  /** All that the samples take from a material. */
  static describe_lookup(material: BaseMaterial3D): unknown[] {
    return [material.uv1_scale, material.uv1_offset, material.texture_repeat, material.texture_filter];
  }

  /** Where a swatch has one of its samples: the middle of a quarter of it. */
  static find_uv(model: _ImpostorModel, swatch: int, sample: int): Vector2 {
    const uvs: PackedVector2Array = model.swatch_uvs;
    const sum: Vector2 = gd.ops.add(gd.ops.add(uvs.get(swatch * 3), uvs.get(swatch * 3 + 1)), uvs.get(swatch * 3 + 2));
    const middle: Vector2 = gd.ops.div(sum, 3.0);
    return sample === 0 ? middle : middle.lerp(uvs.get(swatch * 3 + sample - 1), 0.5);
  }

  /** Any thread. Samples some more of the surface's swatches, and returns true once it has all. `unpacked` is its `pixels`. */
  fill(unpacked: _PalettePixels, model: _ImpostorModel, swatches: PackedInt32Array): boolean {
    this._mutex.lock();
    const levels: Image[] = unpacked.list_levels();
    const is_asked: boolean = this._decoding === _PaletteSamples.DECODE_BY_FORMAT && unpacked.is_srgb;
    this._is_decoded = is_asked || this._decoding === _PaletteSamples.DECODE_ALWAYS;
    this.is_readable = !levels.is_empty();
    const first: int = this.sharp_alphas.size();
    this.is_whole = !this.is_readable || first === swatches.size();
    if (!this.is_whole)
      for (const swatch of swatches.slice(first, first + _PaletteSamples.SWATCHES_A_STEP))
        this._add(levels, model, swatch);
    this._mutex.unlock();
    return this.is_whole;
  }

  /** `place` is the swatch's among those of the surface. */
  find_mean(place: int): Color {
    let sum: Color = Color(0.0, 0.0, 0.0, 0.0);
    for (const sample of range(_PaletteSamples.COUNT))
      sum = gd.ops.add(sum, this.colors[place * _PaletteSamples.COUNT + sample]);
    return gd.ops.div(sum, float(_PaletteSamples.COUNT));
  }

  _add(levels: Image[], model: _ImpostorModel, swatch: int): void {
    const size: Vector2 = Vector2(levels[0].get_size());
    const level: int = this._uses_mipmaps ? mini(this._find_level(model, swatch, size), levels.size() - 1) : 0;
    for (const sample of range(_PaletteSamples.COUNT)) {
      const uv: Vector2 = gd.ops.mul(this._to_texture, _PaletteSamples.find_uv(model, swatch, sample));
      this.colors.append(this._filter(levels[level], uv));
      if (sample === 0) this.sharp_alphas.append(this._read(levels[0], Vector2i(gd.ops.mul(uv, size).floor())).a);
    }
  }

  /** The mipmap whose texels are as large on the swatch as a tile's. */
  _find_level(model: _ImpostorModel, swatch: int, size: Vector2): int {
    const corner: Vector2 = model.swatch_uvs.get(swatch * 3);
    const side: Vector2 = gd.ops.sub(model.swatch_uvs.get(swatch * 3 + 1), corner);
    const share: float = side.cross(gd.ops.sub(model.swatch_uvs.get(swatch * 3 + 2), corner)) / 2.0;
    const texels: float = absf(share * this._to_texture.determinant()) * size.x * size.y;
    return roundi(log(maxf(texels / maxf(model.swatch_areas[swatch], 0.000001), 1.0)) / log(4.0));
  }

  _filter(image: Image, uv: Vector2): Color {
    const place: Vector2 = gd.ops.mul(uv, Vector2(image.get_size()));
    if (!this._is_smooth) return this._read(image, Vector2i(place.floor()));
    const between: Vector2 = gd.ops.sub(place, Vector2(0.5, 0.5));
    const first: Vector2i = Vector2i(between.floor());
    const across: float = between.x - first.x;
    const upper: Color = this._read(image, first).lerp(this._read(image, Vector2i(first.x + 1, first.y)), across);
    const left: Color = this._read(image, Vector2i(first.x, first.y + 1));
    return upper.lerp(left.lerp(this._read(image, Vector2i(first.x + 1, first.y + 1)), across), between.y - first.y);
  }

  _read(image: Image, texel: Vector2i): Color {
    const size: Vector2i = image.get_size();
    const color: Color = this._repeats
      ? image.get_pixel(posmod(texel.x, size.x), posmod(texel.y, size.y))
      : image.get_pixel(clampi(texel.x, 0, size.x - 1), clampi(texel.y, 0, size.y - 1));
    return this._is_decoded ? color.srgb_to_linear() : color;
  }
}

export namespace _PaletteSamples {
  // Whether the shader's texels are turned from sRGB to linear.
  export const DECODE_NEVER: int = 0;
  export const DECODE_BY_FORMAT: int = 1;
  export const DECODE_ALWAYS: int = 2;
  export const COUNT: int = 4;
  export const SWATCHES_A_STEP: int = 32;
}
