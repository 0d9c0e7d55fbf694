import { _DressLayout } from '../../data/dress_layout';
import { _Job } from './job';
import { _ImpostorModel } from './model';
import { _PaletteAlbedo } from './palette_albedo';
import { _PalettePixels } from './palette_pixels';
import { _PalettePlanes } from './palette_planes';
import { _PaletteSamples } from './palette_samples';
import { _PaletteSurface } from './palette_surface';
import { _PaletteVerdict } from './palette_verdict';

/** A palette for one model in one set of materials, painted once on a worker. Crowds that look alike share it. */
export class _PalettePainting extends RefCounted {
  /** The palettes that hold it. The last calls `abandon`. */
  users: int = 0;
  // The results, once `advance` has returned true. With a problem there are no others.
  problem: string = '';
  texture: ImageTexture | null = null;
  lines: int = 0;
  cover: PackedByteArray = PackedByteArray();
  sides: PackedInt32Array = PackedInt32Array();
  defines: PackedStringArray = PackedStringArray();
  render_modes: PackedStringArray = PackedStringArray();
  casts_shadows: boolean = true;
  _model: _ImpostorModel;
  _surfaces: _PaletteSurface[];
  // The textures that no earlier painting has sampled.
  _unsampled: Dictionary<_PaletteSamples, _PalettePixels> = Dictionary();
  _job: _Job | null = null;
  _is_done: boolean = false;
  // The worker's. Each step is called until it returns true.
  _steps: Callable[] = [];
  _planes: _PalettePlanes | null = null;
  _next_place: int = 0;
  _image: Image | null = null;
  // For each surface, in square texels: all of it, what is see-through, and what only some texture variants cut out.
  _areas: PackedFloat32Array = PackedFloat32Array();
  _veils: PackedFloat32Array = PackedFloat32Array();
  _disputes: PackedFloat32Array = PackedFloat32Array();

  constructor(model: _ImpostorModel, surfaces: _PaletteSurface[]) {
    super();
    this._model = model;
    this._surfaces = surfaces;
    for (const surface of surfaces) {
      this.sides.append(surface.side);
      for (const samples of surface.samples) if (samples.pixels !== null) this._unsampled.set(samples, samples.pixels);
    }
  }

  /** Call each frame until it returns true. It reads one texture back in each call, so that no frame stalls for long. */
  advance(): boolean {
    if (this._is_done) return true;
    if (this._job !== null) {
      if (this._job.is_done()) this._finish();
      return this._is_done;
    }
    for (const pixels of this._unsampled.values()) {
      if (pixels.is_read) continue;
      pixels.read();
      return false;
    }
    this._steps.append(this._plan);
    this._job = new _Job(this._take_step);
    return false;
  }

  abandon(): void {
    if (this._job !== null) this._job.stop();
  }

  _finish(): void {
    this._is_done = true;
    if (this._image !== null) this.texture = ImageTexture.create_from_image(this._image);
    this._image = null;
    this._planes = null;
    for (const samples of this._unsampled.keys()) if (samples.is_whole) samples.pixels = null;
    this._unsampled.clear();
  }

  _take_step(): boolean {
    if (this._steps[0].call()) this._steps.pop_front();
    return this._steps.is_empty() || this.problem !== '';
  }

  _plan(): boolean {
    const members: PackedInt32Array[] = [];
    for (const _surface of this._surfaces) members.append(PackedInt32Array());
    for (const swatch of range(1, this._model.swatch_count))
      members[this._model.swatch_surfaces[swatch]].append(swatch);
    for (const index of range(members.size())) {
      for (const samples of this._surfaces[index].samples)
        this._steps.append(this._sample.bind(samples, this._surfaces[index].material_name, members[index]));
      this._steps.append(this._paint.bind(index, members[index]));
    }
    this._steps.append(this._conclude);
    this._planes = new _PalettePlanes(this._model, this._surfaces);
    this.cover.resize(this._model.swatch_count);
    for (const sums of [this._areas, this._veils, this._disputes]) sums.resize(members.size());
    return true;
  }

  _sample(samples: _PaletteSamples, name: string, swatches: PackedInt32Array): boolean {
    if (this._unsampled.has(samples) && !samples.fill(this._unsampled.get(samples), this._model, swatches))
      return false;
    if (!samples.is_readable) this.problem = _PaletteVerdict.blame(name, _PaletteVerdict.UNREADABLE);
    return true;
  }

  _paint(index: int, swatches: PackedInt32Array): boolean {
    const surface: _PaletteSurface = this._surfaces[index];
    const variants: _PaletteAlbedo[] = [];
    for (const variant of range(mini(surface.albedos.size(), _DressLayout.MAX_TEXTURE_VARIANTS)))
      variants.append(new _PaletteAlbedo(this._model, surface, variant));
    const end: int = mini(this._next_place + _PaletteSamples.SWATCHES_A_STEP, swatches.size());
    for (const place of range(this._next_place, end)) this._paint_swatch(index, variants, swatches[place], place);
    this._next_place = end < swatches.size() ? end : 0;
    return this._next_place === 0;
  }

  _paint_swatch(index: int, variants: _PaletteAlbedo[], swatch: int, place: int): void {
    const planes: _PalettePlanes = this._planes as _PalettePlanes;
    planes.write_traits(this._surfaces[index], swatch, place);
    let opacity: float = 0.0;
    let veil: float = 0.0;
    let dispute: float = 0.0;
    for (const variant of range(variants.size())) {
      const measured: _PaletteAlbedo = variants[variant];
      measured.measure(swatch, place);
      planes.write_albedo(measured, swatch, variant);
      opacity += measured.opacity;
      veil = maxf(veil, float(measured.is_veil));
      dispute = maxf(dispute, absf(measured.opacity - variants[0].opacity));
    }
    this.cover[swatch] = clampi(roundi((255.0 * opacity) / variants.size()), 0, 255);
    const area: float = this._model.swatch_areas[swatch];
    this._areas[index] += area;
    this._veils[index] += area * veil;
    this._disputes[index] += area * dispute;
  }

  _conclude(): boolean {
    const planes: _PalettePlanes = this._planes as _PalettePlanes;
    this._judge(this._disputes, _PaletteVerdict.UNLIKE_HOLES);
    this._judge(this._veils, _PaletteVerdict.SEE_THROUGH);
    if (this.problem !== '') return true;
    this._choose_settings(planes.is_unshaded);
    this.defines = planes.defines;
    this.lines = planes.lines;
    this._image = planes.create_image();
    return true;
  }

  /** Names the surface with the most of a flaw, if the model has too much of it. */
  _judge(flawed: PackedFloat32Array, fault: string): void {
    let excess: float = 0.0;
    let worst: int = 0;
    for (const index of range(flawed.size())) {
      excess += flawed[index] - this._areas[index] * _PalettePainting.MOST_FLAWED;
      if (flawed[index] > flawed[worst]) worst = index;
    }
    if (excess > 0.0) this.problem = _PaletteVerdict.blame(this._surfaces[worst].material_name, fault);
  }

  /** What an impostor has only once goes by the larger part of the model. */
  _choose_settings(is_unshaded: boolean): void {
    let largest: float = -1.0;
    let casting: float = 0.0;
    for (const index of range(this._surfaces.size())) {
      const surface: _PaletteSurface = this._surfaces[index];
      casting += surface.casts_shadows ? this._areas[index] : -this._areas[index];
      if (this._areas[index] <= largest || surface.is_unshaded !== is_unshaded) continue;
      largest = this._areas[index];
      this.render_modes = surface.render_modes;
    }
    this.casts_shadows = casting >= 0.0;
  }
}

export namespace _PalettePainting {
  /** The share of a model that may be only nearly right, such as a visor that is dithered. */
  export const MOST_FLAWED: float = 0.1;
}
