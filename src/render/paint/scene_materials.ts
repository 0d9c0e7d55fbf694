import { _Albedo } from '../../data/albedo';
import { GatAttachment } from '../../data/gat_attachment';
import { GatCharacter } from '../../data/gat_character';
import { _MaterialSlots } from '../../data/material_slots';
import { _CrowdState } from '../../playback/crowd_state';
import { _PrivateMaterials } from '../../playback/private_materials';
import { _WornMaterials } from '../../playback/worn_materials';
import { _ShaderReceiver } from '../shader_receiver';
import { _StandardShader } from '../standard_shader';
import { _Painter } from './painter';
import { _StillMaterial } from './still_material';
import { _SurfacePaint } from './surface_paint';

/** Gives the meshes of a scene that takes over from an instance that instance's materials and colours, as copies of their own. */
export class _SceneMaterials extends RefCounted {
  /** What it was made for. It serves for as long as the crowd has these meshes. */
  meshes: ArrayMesh[];
  _state: _CrowdState;
  _slots: _MaterialSlots;
  _painter: _Painter;
  _default: Material = _StandardShader.create_default();
  // By baked material.
  _paints: Dictionary<Material | null, _SurfacePaint> = Dictionary();
  // What each paint was last planned for. Most hand-offs find the same, and plan nothing.
  _worn: Dictionary<_SurfacePaint, Material | null> = Dictionary();
  // For the hand-off in hand: each is a node, a surface, its mesh's number, its paint, the material that is planned for, and
  // the one to paint, which may be a copy of that with the values of tracks.
  _jobs: unknown[][] = [];

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this.meshes = (state.character as GatCharacter)._meshes;
    this._slots = (state.character as GatCharacter)._list_material_slots();
    this._painter = new _Painter(state);
    for (const mesh of this.meshes) {
      for (const surface of range(mesh.get_surface_count())) {
        const baked: Material | null = mesh.surface_get_material(surface);
        const paint: _SurfacePaint = this._painter.find_paint(baked, null) as _SurfacePaint;
        paint.add_surface(mesh, surface);
        this._paints.set(baked, paint);
      }
    }
  }

  /** Takes back what an earlier hand-off put on the node, unless a script has replaced that since. */
  static restore(node: MeshInstance3D): void {
    for (const change of node.get_meta(_SceneMaterials.CHANGES, []) as unknown[][])
      if (node.get(change[0] as string) === change[2]) node.set(change[0] as string, change[1] as Material);
    node.remove_meta(_SceneMaterials.CHANGES);
  }

  /** `number` is its place among the character's meshes. */
  add_mesh(node: MeshInstance3D, number: int): void {
    for (const surface of range(node.get_surface_override_material_count())) {
      const slot: int = this._find_slot(node, surface);
      if (slot < 0) continue;
      const baked: Material | null = this._slots.materials[slot];
      const chosen: Material | null = _WornMaterials.find(this._state, this._slots.names[slot], baked);
      const keeps_own: boolean = chosen === baked || node.material_override !== null;
      const worn: Material | null = keeps_own ? node.get_active_material(surface) : chosen;
      this._jobs.append([
        node,
        surface,
        number,
        this._paints.get(baked),
        worn === null ? null : _PrivateMaterials.find_source(worn),
        worn,
      ]);
    }
  }

  add_attachment(node: MeshInstance3D, attachment: GatAttachment): void {
    const mesh: Mesh = node.mesh as Mesh;
    for (const surface of range(mesh.get_surface_count())) {
      const worn: Material | null = mesh.surface_get_material(surface);
      const paint: _SurfacePaint = this._painter.find_paint(worn, attachment) as _SurfacePaint;
      paint.add_surface(mesh, surface);
      this._jobs.append([node, surface, 0, paint, worn, worn]);
    }
  }

  /** Paints all that was added. */
  apply(id: int, receiver: _ShaderReceiver | null): void {
    const jobs: unknown[][] = this._jobs;
    this._jobs = [];
    const worn: Dictionary<_SurfacePaint, Material | null> = this._worn;
    // Meshes that the scene lacks count too, or the regions would not be as bright as on the crowd.
    for (const baked of this._paints.keys())
      worn.set(this._paints.get(baked), this._painter.find_material(this._paints.get(baked), baked));
    // Surfaces of one slot may wear different materials, and a paint is planned for one at a time.
    let waiting: unknown[][] = jobs;
    while (!waiting.is_empty()) {
      for (const index of range(waiting.size() - 1, -1, -1))
        worn.set(waiting[index][3] as _SurfacePaint, waiting[index][4] as Material | null);
      this._painter.plan(worn);
      const later: unknown[][] = [];
      const made: Dictionary<unknown[], Material> = Dictionary();
      for (const job of waiting) {
        if (worn.get(job[3] as _SurfacePaint) === job[4]) this._wear(job, this._paint(id, job, made, receiver));
        else later.append(job);
      }
      waiting = later;
    }
  }

  /** `made` lets meshes that look alike share a material. */
  _paint(
    id: int,
    job: unknown[],
    made: Dictionary<unknown[], Material>,
    receiver: _ShaderReceiver | null,
  ): Material | null {
    const paint: _SurfacePaint = job[3] as _SurfacePaint;
    const source: Material = job[5] === null ? this._default : (job[5] as Material);
    const still: _StillMaterial = new _StillMaterial(source, paint);
    still.regions = paint.mesh_regions.is_empty() ? 0 : paint.mesh_regions[job[2] as int];
    const key: unknown[] = [paint, source, still.regions];
    if (!made.has(key)) {
      still.tint = Color(this._state.core.get_color(id, false), 1.0);
      if (this._state.variation !== null)
        for (const region of range(this._state.variation.color_regions.size()))
          still.colors.append(this._state.core.get_region_color(id, region));
      const variants: PackedInt32Array = PackedInt32Array();
      for (const number of range(4)) variants.append(this._state.core.get_texture_variant(id, number));
      still.variants = Vector4i(variants[0], variants[1], variants[2], variants[3]);
      if (paint.variant_set >= 0) {
        still.variant = this._state.core.get_texture_variant(id, paint.variant_set);
        still.texture = _WornMaterials.find_texture(this._state, id, paint.material_name, paint.albedo);
      }
      made.set(key, still.create(receiver));
    }
    return made.get(key) === this._default ? null : made.get(key);
  }

  _wear(job: unknown[], material: Material | null): void {
    const node: MeshInstance3D = job[0] as MeshInstance3D;
    const surface: int = job[1] as int;
    if (material === node.get_active_material(surface)) return;
    // One override covers all surfaces, and is painted as the first.
    if (node.material_override !== null && surface > 0) return;
    const property: string =
      node.material_override === null ? `surface_material_override/${surface}` : 'material_override';
    const changes: unknown[] = node.get_meta(_SceneMaterials.CHANGES, []) as unknown[];
    changes.append([property, node.get(property), material]);
    node.set_meta(_SceneMaterials.CHANGES, changes);
    node.set(property, material as Material);
  }

  /** A saved character has its own copies of the scene's materials, so they are also known by name, and then by colour. */
  _find_slot(node: MeshInstance3D, surface: int): int {
    if (this._slots.names.size() === 1) return 0;
    const candidates: (Material | null)[] = [
      node.get_active_material(surface),
      (node.mesh as Mesh).surface_get_material(surface),
    ];
    for (const index of range(candidates.size()))
      if (candidates[index] !== null) candidates[index] = _PrivateMaterials.find_source(candidates[index] as Material);
    for (const candidate of candidates) if (this._slots.find(candidate) >= 0) return this._slots.find(candidate);
    let best: int = -1;
    let best_score: int = 0;
    for (const candidate of candidates) {
      for (const slot of range(this._slots.names.size())) {
        const score: int = this._rate_likeness(candidate, this._slots.materials[slot]);
        if (score <= best_score) continue;
        best = slot;
        best_score = score;
      }
    }
    return best;
  }

  _rate_likeness(first: Material | null, second: Material | null): int {
    if (first === null || second === null) return 0;
    const name: string = _MaterialSlots.name_of(first);
    if (name !== _MaterialSlots.name_of(second)) return 0;
    const one: _Albedo = new _Albedo(first);
    const other: _Albedo = new _Albedo(second);
    return 1 + int(one.color === other.color) * 2 + int(one.texture === other.texture);
  }
}

export namespace _SceneMaterials {
  /** The metadata of a node whose materials were changed: each property, what it held, and what it was given. */
  export const CHANGES: string = '_gat_material_changes';
}
