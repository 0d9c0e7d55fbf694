import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorModel } from './model';
import { _PaletteAlbedo } from './palette_albedo';
import { _PaletteSamples } from './palette_samples';
import { _PaletteSurface } from './palette_surface';

/**
 * The texels of a palette, which shaders/parts/swatches.inc reads and describes. A plane is one texel for each swatch, and
 * there are only the planes that some surface needs. Any thread.
 */
export class _PalettePlanes extends RefCounted {
  /** They tell the shader which planes there are, and where. */
  defines: PackedStringArray = PackedStringArray();
  /** The lines of one plane. */
  lines: int;
  is_unshaded: boolean = true;
  _model: _ImpostorModel;
  _texels: PackedColorArray = PackedColorArray();
  _count: int = 0;
  // The first texel of each, or -1.
  _traits: int = -1;
  _glow: int = -1;
  _finish: int = -1;
  _albedo: int = -1;
  _region: int = -1;
  _rest: int = -1;

  constructor(model: _ImpostorModel, surfaces: _PaletteSurface[]) {
    super();
    this._model = model;
    this.lines = ceili(float(model.swatch_count) / _PalettePlanes.WIDTH);
    let variants: int = 1;
    const needs: Dictionary<string, boolean> = {};
    for (const surface of surfaces) {
      variants = maxi(variants, mini(surface.albedos.size(), _DressLayout.MAX_TEXTURE_VARIANTS));
      this.is_unshaded = this.is_unshaded && surface.is_unshaded;
      if (surface.paint !== null) needs.set('regions', true);
      if (surface.emission_energy > 0.0 || surface.is_unshaded) needs.set('glow', true);
      if (surface.specular !== 0.5) needs.set('finish', true);
      if (surface.maps[_PaletteSurface.OCCLUSION] !== null) needs.set('occlusion', true);
    }
    this.defines.append(`GAT_SWATCH_WIDTH ${_PalettePlanes.WIDTH}`);
    this.defines.append(`GAT_SWATCH_ROUGHNESS_STEPS ${_PalettePlanes.ROUGHNESS_STEPS}`);
    this.defines.append(`GAT_SWATCH_METALLIC_STEPS ${_PalettePlanes.METALLIC_STEPS}`);
    if (variants > 1) this.defines.append(`GAT_SWATCH_VARIANTS ${variants}`);
    if (needs.has('occlusion')) this.defines.append('GAT_SWATCH_OCCLUSION');
    if (this.is_unshaded) this.defines.append('GAT_SWATCH_UNSHADED');
    this._albedo = this._add('ALBEDO', variants);
    this._traits = this._add('TRAITS', 1);
    if (needs.has('glow') && !this.is_unshaded) this._glow = this._add('GLOW', 1);
    if (needs.has('finish') || needs.has('occlusion')) this._finish = this._add('FINISH', 1);
    if (needs.has('regions')) {
      this._region = this._add('REGION', variants);
      this._rest = this._add('REST', variants);
    }
    this._texels.resize(this._count * this.lines * _PalettePlanes.WIDTH);
    this._texels.fill(Color(0.0, 0.0, 0.0, 0.0));
  }

  /** All that is the same in each texture variant. `place` is the swatch's among those of the surface. */
  write_traits(surface: _PaletteSurface, swatch: int, place: int): void {
    this._texels[this._traits + swatch] = Color(this._find_switch(surface, swatch), surface.variant_set);
    if (this._glow >= 0)
      this._texels[this._glow + swatch] = Color(this._find_emission(surface, place), float(surface.is_unshaded));
    if (this._finish >= 0) {
      const occlusion: float = this._read_map(surface, _PaletteSurface.OCCLUSION, place);
      this._texels[this._finish + swatch] = Color(surface.specular, occlusion, surface.occlusion_on_light);
    }
    // Rounding by lot keeps the mean of a material whose value lies between two steps.
    const lot: float = lerpf(0.01, 0.99, _PaletteAlbedo.draw_lot(swatch));
    const roughness: float = this._read_map(surface, _PaletteSurface.ROUGHNESS, place);
    const metallic: float = this._read_map(surface, _PaletteSurface.METALLIC, place);
    const upper: int = int(roughness * _PalettePlanes.ROUGHNESS_STEPS + lot) * (_PalettePlanes.METALLIC_STEPS + 1);
    const both: float = float(upper + int(metallic * _PalettePlanes.METALLIC_STEPS + lot));
    this._texels[this._albedo + swatch] = Color(0.0, 0.0, 0.0, both);
  }

  /** Call after `write_traits`. */
  write_albedo(measured: _PaletteAlbedo, swatch: int, variant: int): void {
    const at: int = variant * this.lines * _PalettePlanes.WIDTH + swatch;
    this._texels[this._albedo + at] = Color(measured.color, this._texels[this._albedo + swatch].a);
    if (this._region < 0) return;
    this._texels[this._region + at] = measured.region;
    this._texels[this._rest + at] = measured.rest;
  }

  create_image(): Image {
    const height: int = this._count * this.lines;
    const bytes: PackedByteArray = this._texels.to_byte_array();
    const image = Image.create_from_data(_PalettePlanes.WIDTH, height, false, Image.FORMAT_RGBAF, bytes) as Image;
    image.convert(Image.FORMAT_RGBAH);
    return image;
  }

  /** Returns the first texel. */
  _add(name: string, count: int): int {
    this.defines.append(`GAT_SWATCH_${name} ${this._count}`);
    this._count += count;
    return (this._count - count) * this.lines * _PalettePlanes.WIDTH;
  }

  /** The word among the look's switches, the bit in it, and the value that shows the swatch. */
  _find_switch(surface: _PaletteSurface, swatch: int): Color {
    const words: int = _FrameLayout.LOOK_ATTACHMENTS - _FrameLayout.LOOK_SWITCHES;
    if (surface.attachment >= 0) return Color(words, surface.attachment, surface.shown_when);
    const mesh: int = maxi(this._model.swatch_meshes[swatch] - 1, 0);
    const word: int = int(float(mesh) / _FrameLayout.SWITCHES_PER_WORD);
    // A mesh that has no switch gets a bit that is never set.
    if (word >= words) return Color(0.0, _FrameLayout.SWITCHES_PER_WORD, 0.0);
    return Color(word, mesh % _FrameLayout.SWITCHES_PER_WORD, 0.0);
  }

  _find_emission(surface: _PaletteSurface, place: int): Color {
    const texel: Color = surface.emission_map === null ? Color.BLACK : surface.emission_map.find_mean(place);
    const own: Color = surface.emission;
    const glow: Color = surface.multiplies_emission ? gd.ops.mul(own, texel) : gd.ops.add(own, texel);
    return gd.ops
      .mul(glow, surface.emission_energy)
      .clamp(Color.BLACK, gd.ops.mul(Color.WHITE, _PalettePlanes.MOST_HALF));
  }

  _read_map(surface: _PaletteSurface, kind: int, place: int): float {
    const map: _PaletteSamples | null = surface.maps[kind];
    if (map === null) return clampf(surface.factors[kind], 0.0, 1.0);
    const texel: Color = map.find_mean(place);
    let value: float = (texel.r + texel.g + texel.b) / 3.0;
    if (surface.channels[kind] !== BaseMaterial3D.TEXTURE_CHANNEL_GRAYSCALE)
      value = (texel as unknown as float[])[surface.channels[kind]];
    return clampf(surface.factors[kind] * value, 0.0, 1.0);
  }
}

export namespace _PalettePlanes {
  /** With the most swatches and variants, the texture is then just under 2,048 lines high, which every device allows. */
  export const WIDTH: int = 2048;
  // Both share a half float, which holds whole numbers up to 2,048.
  export const ROUGHNESS_STEPS: int = 60;
  export const METALLIC_STEPS: int = 30;
  export const MOST_HALF: float = 65504.0;
}
