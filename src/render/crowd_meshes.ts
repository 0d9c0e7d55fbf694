import { GatAttachment } from '../data/gat_attachment';
import { _CrowdState } from '../playback/crowd_state';
import { _Body } from './body';
import { _LatePass } from './occlusion/late_pass';
import { _Painter } from './paint/painter';
import { _SurfacePaint } from './paint/surface_paint';
import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _SkinnedMaterial } from './skinned_material';
import { _StandardShader } from './standard_shader';
import { _SurfaceUse } from './surface_use';
import { _WornSurface } from './worn_surface';

/** A crowd's own copies of an outfit's meshes, in skinned materials. A MultiMesh has no other way to set them. */
export class _CrowdMeshes extends RefCounted {
  meshes: ArrayMesh[] = [];
  /** False until the first materials are converted. Drawing sooner would show the bind pose. */
  is_dressed: boolean = false;
  /** The crowd's node, from the first `update` on. */
  node!: GeometryInstance3D;
  /** It grows whenever a material is replaced, edited or painted anew. */
  version: int = 0;
  _surfaces: _WornSurface[] = [];
  _injector: _ShaderInjector;
  _textures: Dictionary;
  _painter: _Painter;
  _default: Material = _StandardShader.create_default();
  _skinned: Dictionary<Material, _SkinnedMaterial> = Dictionary();
  // The chains of passes that the meshes wear: the crowd's overlay, then for each surface its material and its part's overlay.
  _worn: unknown[] = [];
  _is_imposed: boolean = false;
  _has_late_copies: boolean = false;
  _override: Material | null = null;
  _overlay: Material | null = null;
  // While levels of detail are shown, the material that each mesh wears in place of its own.
  _tints: Material[] = [];
  _lively: _SkinnedMaterial[] = [];
  _with_instance_uniforms: _SkinnedMaterial[] = [];
  _next_to_check: int = 0;
  _frames_unchecked: int = 0;

  /** `textures` are the back end's, by uniform. */
  constructor(bodies: _Body[], injector: _ShaderInjector, textures: Dictionary, state: _CrowdState) {
    super();
    this._injector = injector;
    this._textures = textures;
    this._painter = new _Painter(state);
    state.variation_changed.connect(this._check_soon);
    state.materials_changed.connect(this._check_soon);
    for (const body of bodies) {
      const attachment: GatAttachment | null = body.attachment < 0 ? null : state.attachments[body.attachment];
      for (const level of range(body.meshes.size())) this._add_mesh(body, level, attachment);
    }
  }

  _add_mesh(body: _Body, level: int, attachment: GatAttachment | null): void {
    for (const index of range(body.count_surfaces(level))) {
      // A blank surface wears what the level's first does, which costs no further shader.
      const surface: _WornSurface = new _WornSurface(
        body,
        level,
        body.surfaces[level].is_empty() ? 0 : body.surfaces[level][index],
      );
      surface.mesh_number = this.meshes.size();
      surface.index = index;
      surface.take_paint(this._painter.find_paint(surface.get_material(), attachment));
      this._surfaces.append(surface);
    }
    this.meshes.append(_WornSurface.copy_mesh(body.meshes[level], body.surfaces[level]));
  }

  list_surfaces(): _WornSurface[] {
    return this._surfaces;
  }

  /** What a surface wears unless levels of detail are shown. */
  find_material(surface: _WornSurface): Material {
    if (this.node.material_override !== null && !surface.is_marker()) return this.node.material_override;
    const own: Material | null = this._painter.find_material(surface.paint, surface.get_material());
    return own === null ? this._default : own;
  }

  /** Takes each mesh's level, or nothing to bring the materials back. */
  tint_levels(levels: PackedInt32Array): void {
    this._check_soon();
    this._tints = [];
    for (const level of levels) {
      const tint: ShaderMaterial = new ShaderMaterial();
      tint.shader = load('res://addons/gat/shaders/level_tint.gdshader') as Shader;
      tint.set_shader_parameter('tint', Color(_CrowdMeshes.LEVEL_TINTS[level % _CrowdMeshes.LEVEL_TINTS.size()]));
      this._tints.append(tint);
    }
  }

  /** Call once a frame. The meshes keep what they wear until every new material is ready. */
  update(node: GeometryInstance3D, receiver: _ShaderReceiver, features: int, back_end: string): void {
    this.node = node;
    if (this._injector.set_variant(features, back_end)) for (const skinned of this._skinned.values()) skinned.inject();
    for (const lively of this._lively) this.version += int(lively.refresh(receiver));
    this._check_materials(node, receiver);
    for (const following of this._with_instance_uniforms) following.follow_instance_uniforms(node);
  }

  /** In place of `update`: looks for a new material, and for an edit if `has_turn`. Returns whether it wears the node's. */
  check_while_resting(node: GeometryInstance3D, receiver: _ShaderReceiver, has_turn: boolean): boolean {
    this._frames_unchecked = has_turn ? _CrowdMeshes.CHECK_INTERVAL : 0;
    this._check_materials(node, receiver);
    return node.material_override === this._override && node.material_overlay === this._overlay;
  }

  /** Call when the crowd is drawn again. Its turns may have been far apart. */
  catch_up(receiver: _ShaderReceiver): void {
    this._check_soon();
    for (const skinned of this._skinned.values()) this.version += int(skinned.refresh(receiver));
  }

  /** The late pass's flags for each material. */
  classify_materials(): PackedInt32Array {
    const flags: PackedInt32Array = PackedInt32Array();
    for (const skinned of this._skinned.values()) flags.append(skinned.classify());
    return flags;
  }

  /** Those of all the passes of one surface together. */
  classify_surface(at: int): int {
    const chains: unknown[] = [this._worn[at * 2 + 1], this._worn[at * 2 + 2]];
    if (!this._surfaces[at].is_marker()) chains.append(this._worn[0]);
    let flags: int = 0;
    for (const chain of chains as Material[][])
      for (const source of chain) flags = flags | this._skinned.get(source).classify();
    return flags;
  }

  /** Gives the passes their late copies, or takes those away. */
  keep_late_copies(is_wanted: boolean): void {
    if (is_wanted === this._has_late_copies) return;
    this._has_late_copies = is_wanted;
    this.link_all();
    if (!is_wanted) for (const skinned of this._skinned.values()) skinned.drop_late_outputs();
  }

  _check_soon(): void {
    this._frames_unchecked = _CrowdMeshes.CHECK_INTERVAL;
  }

  _check_materials(node: GeometryInstance3D, receiver: _ShaderReceiver): void {
    this._frames_unchecked += 1;
    const is_as_worn: boolean = node.material_override === this._override && node.material_overlay === this._overlay;
    if (this.is_dressed && is_as_worn && this._frames_unchecked < _CrowdMeshes.CHECK_INTERVAL) return;
    const wanted: Material[][] = [_CrowdMeshes.list_passes(node.material_overlay)];
    for (const surface of this._surfaces) {
      const is_tinted: boolean = !this._tints.is_empty() && !surface.is_marker();
      wanted.append(
        _CrowdMeshes.list_passes(is_tinted ? this._tints[surface.mesh_number] : this.find_material(surface)),
      );
      wanted.append(_CrowdMeshes.list_passes(surface.part === null ? null : surface.part.overlay));
    }
    if (wanted === this._worn) {
      this._plan_paint(wanted);
      // One material at a time keeps the cost of noticing edits flat.
      this._next_to_check = (this._next_to_check + 1) % this._skinned.size();
      const is_edited: boolean = this._skinned.values()[this._next_to_check].refresh(receiver);
      // Nothing watches the materials that tints stand in for.
      if (is_edited || !this._tints.is_empty()) this.version += 1;
    } else if (this._convert(wanted, receiver))
      this._wear(wanted, node.material_override !== null || !this._tints.is_empty());
    else return;
    this._with_instance_uniforms.clear();
    this._lively.clear();
    for (const skinned of this._skinned.values()) {
      if (!skinned.instance_uniforms.is_empty()) this._with_instance_uniforms.append(skinned);
      if (skinned.is_lively()) this._lively.append(skinned);
    }
    this._frames_unchecked = 0;
    this._override = node.material_override;
    this._overlay = node.material_overlay;
  }

  /** Not while levels of detail are shown. */
  _plan_paint(chains: Material[][]): void {
    if (!this._painter.has_work() || !this._tints.is_empty()) return;
    const worn: Dictionary<_SurfacePaint, Material | null> = Dictionary();
    for (const at of range(this._surfaces.size()))
      if (this._surfaces[at].paint !== null) worn.set(this._surfaces[at].paint as _SurfacePaint, chains[at * 2 + 1][0]);
    if (!this._painter.plan(worn)) return;
    this.version += 1;
    for (const source of worn.values()) this._skinned.get(source as Material).inject();
  }

  static list_passes(first: Material | null): Material[] {
    const passes: Material[] = [];
    let material: Material | null = first;
    while (material !== null) {
      passes.append(material);
      material = material.next_pass;
    }
    return passes;
  }

  /** Returns whether all are ready. */
  _convert(chains: Material[][], receiver: _ShaderReceiver): boolean {
    const sources: Material[] = [];
    for (const chain of chains) for (const source of chain) if (!sources.has(source)) sources.append(source);
    let are_ready: boolean = true;
    for (const source of sources) {
      if (!this._skinned.has(source))
        this._skinned.set(source, new _SkinnedMaterial(source, this._injector, this._textures));
      this._skinned.get(source).refresh(receiver);
      are_ready = are_ready && this._skinned.get(source).is_ready();
    }
    return are_ready;
  }

  _wear(chains: Material[][], is_imposed: boolean): void {
    this._plan_paint(chains);
    const used: Dictionary<Material, _SkinnedMaterial> = Dictionary();
    for (const chain of chains) for (const source of chain) used.set(source, this._skinned.get(source));
    this._skinned = used;
    this._worn = chains;
    this._is_imposed = is_imposed;
    this.link_all();
    this.version += 1;
    this.is_dressed = true;
  }

  /** Puts the passes on the meshes. An edit may change which of them need a late copy. */
  link_all(): void {
    const chains = this._worn as unknown[][];
    for (const at of range(this._surfaces.size())) {
      const surface: _WornSurface = this._surfaces[at];
      // Overlays are further passes, so that they are hidden with their part.
      let last: Material | null = null;
      if (!surface.is_marker()) last = this._link(chains[0], surface, _SurfaceUse.CROWD_OVERLAY, null);
      last = this._link(chains[at * 2 + 2], surface, _SurfaceUse.OVERLAY, last);
      const role: int = this._is_imposed && !surface.is_marker() ? _SurfaceUse.IMPOSED : _SurfaceUse.OWN;
      this.meshes[surface.mesh_number].surface_set_material(
        surface.index,
        this._link(chains[at * 2 + 1], surface, role, last) as Material,
      );
    }
  }

  /** Returns the first of the skinned passes, which lead on to `last`. */
  _link(chain: unknown[], surface: _WornSurface, role: int, last: Material | null): Material | null {
    let next: Material | null = last;
    for (const index of range(chain.size() - 1, -1, -1)) {
      const skinned: _SkinnedMaterial = this._skinned.get(chain[index] as Material);
      const has_copy: boolean = this._has_late_copies && (skinned.classify() & _LatePass.HAS_COPY) !== 0;
      for (const is_late of has_copy ? [true, false] : [false]) {
        const use: _SurfaceUse = surface.describe_use(role);
        use.pass_index = index;
        use.is_late = is_late;
        if (index === 0 && this._tints.is_empty() && use.is_surface_material()) use.paint = surface.paint;
        const output: ShaderMaterial = skinned.get_output(use);
        output.next_pass = next;
        next = output;
      }
    }
    return next;
  }
}

export namespace _CrowdMeshes {
  /** Frames between looks for an edit. Reading one material's values costs as much as the rest of a crowd's frame. */
  export const CHECK_INTERVAL: int = 6;
  export const LEVEL_TINTS: string[] = ['white', 'green', 'blue', 'yellow', 'red', 'purple', 'cyan', 'orange'];
}
