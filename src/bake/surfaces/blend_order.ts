import { _MeshPart } from '../../data/mesh_part';
import { _BakeReport } from '../bake_report';
import { _MaterialNeeds } from './material_needs';

/** Finds the meshes that Godot sorts against each other: those with blended surfaces of one render priority. */
export class _BlendOrder extends RefCounted {
  // By priority: the meshes, and their centres and sorting offsets. Every part of a group shares those two arrays.
  _meshes: Dictionary<int, MeshInstance3D[]> = {};
  _centres: Dictionary<int, PackedVector4Array> = {};
  _offsets: Dictionary<int, PackedFloat32Array> = {};

  /** `find_needs` takes a material. */
  constructor(meshes: MeshInstance3D[], find_needs: Callable, report: _BakeReport) {
    super();
    const matters: Dictionary<int, boolean> = {};
    for (const node of meshes) {
      for (const surface of range((node.mesh as Mesh).get_surface_count())) {
        const material: Material | null = node.get_active_material(surface);
        const needs: _MaterialNeeds = find_needs.call(material) as _MaterialNeeds;
        if (!needs.is_blended && node.transparency === 0.0) continue;
        const priority: int = material === null ? 0 : material.render_priority;
        const group = this._meshes.get_or_add(priority, []);
        if (!group.has(node)) group.append(node);
        if (!needs.is_additive) matters.set(priority, true);
      }
    }
    for (const priority of matters.keys()) this._add_group(priority, report);
  }

  /** Makes a part one of its group, if it has one. `find_centre` gives its centre, and is invalid for a stand-in. */
  enter(part: _MeshPart, node: MeshInstance3D, material: Material | null, find_centre: Callable): void {
    const priority: int = material === null ? 0 : material.render_priority;
    if (!this._centres.has(priority)) return;
    part.sort_index = this._meshes.get(priority).find(node);
    if (part.sort_index < 0) return;
    part.sorting_offset = 0.0;
    part.sort_centres = this._centres.get(priority);
    part.sort_offsets = this._offsets.get(priority);
    if (find_centre.is_valid()) part.sort_centres.set(part.sort_index, find_centre.call() as Vector4);
  }

  _add_group(priority: int, report: _BakeReport): void {
    const names: PackedStringArray = PackedStringArray();
    const offsets: PackedFloat32Array = PackedFloat32Array();
    for (const node of this._meshes.get(priority)) {
      names.append(`"${node.name}"`);
      offsets.append(node.sorting_offset);
    }
    if (names.size() > _MeshPart.MOST_SORTED) {
      const cause: string = `a crowd sorts up to ${_MeshPart.MOST_SORTED} of one render_priority`;
      const way_out: string = 'Give their materials different priorities, or use alpha scissor.';
      report.warn(`The transparent meshes ${', '.join(names)} are not sorted by distance: ${cause}. ${way_out}`);
    } else if (names.size() > 1) {
      const centres: PackedVector4Array = PackedVector4Array();
      centres.resize(names.size());
      this._centres.set(priority, centres);
      this._offsets.set(priority, offsets);
    }
  }
}
