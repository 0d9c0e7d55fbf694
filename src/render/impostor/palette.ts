import { _Body } from '../body';
import { _CrowdMeshes } from '../crowd_meshes';
import { _Outfit } from '../outfit';
import { _PaintCache } from '../paint/paint_cache';
import { _TextureSource } from '../paint/texture_source';
import { _WornSurface } from '../worn_surface';
import { _ImpostorModel } from './model';
import { _ModelSurface } from './model_surface';
import { _PalettePainting } from './palette_painting';
import { _PaletteSurface } from './palette_surface';
import { _PaletteVerdict } from './palette_verdict';

/** The colours of a crowd's impostors: a texture that tells how each swatch looks. It follows the crowd's materials. Main thread. */
export class _Palette extends RefCounted {
  /** Whether the rest holds, for the model last given to `update`. */
  is_ready: boolean = false;
  /** Each swatch's opacity up to 255, and each surface's cull mode. */
  cover: PackedByteArray = PackedByteArray();
  sides: PackedInt32Array = PackedInt32Array();
  casts_shadows: boolean = true;
  // For a shader that includes shaders/parts/swatches.inc. A define may have a value after its name.
  render_modes: PackedStringArray = PackedStringArray();
  defines: PackedStringArray = PackedStringArray();
  uniforms: Dictionary = {};
  _meshes: _CrowdMeshes;
  _outfit: _Outfit;
  _model: _ImpostorModel | null = null;
  _shown: _PalettePainting | null = null;
  _pending: _PalettePainting | null = null;
  _sources: _TextureSource[] = [];
  // The version of the meshes' materials that was last judged, and that was last painted.
  _judged: int = -1;
  _painted: int = -1;
  _material_problem: string = '';
  _node_settings: Vector2i = Vector2i(-1, -1);
  _node_problem: string = '';

  constructor(meshes: _CrowdMeshes, outfit: _Outfit) {
    super();
    this._meshes = meshes;
    this._outfit = outfit;
  }

  /** Why impostors cannot show this crowd, or nothing. Call it each frame, after the meshes' `update`. */
  find_problem(): string {
    const node: GeometryInstance3D = this._meshes.node;
    if (this._node_settings !== Vector2i(node.cast_shadow, node.layers)) {
      this._node_settings = Vector2i(node.cast_shadow, node.layers);
      this._node_problem = _PaletteVerdict.find_node_problem(node, this._meshes.list_surfaces());
    }
    if (this._node_problem !== '') return this._node_problem;
    if (this._judged !== this._meshes.version) {
      this._judged = this._meshes.version;
      this._material_problem = _PaletteVerdict.find_problem(this._meshes);
    }
    if (this._material_problem !== '' || this._shown === null) return this._material_problem;
    // Only painting again can tell whether an edit has helped.
    if (this._shown.problem !== '') this._follow_materials();
    return (this._shown as _PalettePainting).problem;
  }

  /** Call it each frame, with a model that is built. Returns whether any field has changed. */
  update(model: _ImpostorModel): boolean {
    const before: _PalettePainting | null = this._shown;
    if (model !== this._model) this.release();
    this._model = model;
    if (this.find_problem() === '') this._follow_materials();
    return this._shown !== before;
  }

  /** Whether a newer palette is on its way. */
  is_painting(): boolean {
    return this._pending !== null;
  }

  count_bytes(): int {
    if (!this.is_ready) return 0;
    const texture: ImageTexture = (this._shown as _PalettePainting).texture as ImageTexture;
    return texture.get_width() * texture.get_height() * _Palette.TEXEL_BYTES;
  }

  /** `update` would start anew. */
  release(): void {
    this._let_go(this._pending);
    this._let_go(this._shown);
    this._pending = null;
    this._shown = null;
    this._model = null;
    this._sources = [];
    this._painted = -1;
    this.is_ready = false;
    this.uniforms = {};
  }

  /** One painting at a time, so a material that is edited in every frame is followed as fast as the worker can. */
  _follow_materials(): void {
    if (this._pending === null && this._is_outdated()) this._start();
    const painting: _PalettePainting | null = this._pending;
    if (painting === null || !painting.advance()) return;
    this._let_go(this._shown);
    this._shown = painting;
    this._pending = null;
    this.is_ready = painting.problem === '';
    if (!this.is_ready) return;
    this.cover = painting.cover;
    this.sides = painting.sides;
    this.casts_shadows = painting.casts_shadows;
    this.render_modes = painting.render_modes;
    this.defines = painting.defines;
    this.uniforms.set('gat_swatches', painting.texture);
    this.uniforms.set('gat_swatch_lines', painting.lines);
  }

  _is_outdated(): boolean {
    for (const source of this._sources) if (source.is_outdated) return true;
    return this._painted !== this._meshes.version;
  }

  _start(): void {
    // The meshes notice an edit only after some frames, so the last verdict may be of other materials.
    this._material_problem = _PaletteVerdict.find_problem(this._meshes);
    if (this._material_problem !== '') return;
    const model: _ImpostorModel = this._model as _ImpostorModel;
    const surfaces: _PaletteSurface[] = [];
    const key: unknown[] = ['palette', model.get_instance_id()];
    const sources: _TextureSource[] = [];
    for (const drawn of model.surfaces) {
      const worn: _WornSurface = this._find_worn(drawn) as _WornSurface;
      const surface: _PaletteSurface = this._take_down(worn, [model.get_instance_id(), surfaces.size()]);
      for (const samples of surface.samples) sources.append(samples.source);
      surfaces.append(surface);
      key.append(surface.describe());
    }
    this._sources = sources;
    this._painted = this._meshes.version;
    this._pending = _PaintCache.find_or_create(key, () => new _PalettePainting(model, surfaces)) as _PalettePainting;
    this._pending.users += 1;
  }

  /** The model may have been made from another crowd's outfit. */
  _find_worn(drawn: _ModelSurface): _WornSurface | null {
    const mesh: ArrayMesh = this._outfit.bodies[drawn.body_index].meshes[drawn.level];
    for (const worn of this._meshes.list_surfaces()) if (worn.is_copy_of(mesh, drawn.surface)) return worn;
    return null;
  }

  _take_down(worn: _WornSurface, key: unknown[]): _PaletteSurface {
    const material: BaseMaterial3D = this._meshes.find_material(worn) as BaseMaterial3D;
    const surface: _PaletteSurface = new _PaletteSurface(key, material, worn.paint);
    const body: _Body = worn.body;
    surface.material_name = _PaletteVerdict.name_material(this._meshes, worn);
    surface.render_modes = _PaletteVerdict.list_render_modes(material);
    surface.attachment = body.attachment;
    surface.shown_when = int(body.shown_when !== 0);
    surface.casts_shadows =
      body.settings.cast_shadow !== GeometryInstance3D.SHADOW_CASTING_SETTING_OFF &&
      material.transparency !== BaseMaterial3D.TRANSPARENCY_ALPHA;
    return surface;
  }

  _let_go(painting: _PalettePainting | null): void {
    if (painting === null) return;
    painting.users -= 1;
    if (painting.users === 0) painting.abandon();
  }
}

export namespace _Palette {
  export const TEXEL_BYTES: int = 8;
}
