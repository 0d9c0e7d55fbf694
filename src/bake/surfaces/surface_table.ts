import { _MeshPart } from '../../data/mesh_part';
import { _BakeReport } from '../bake_report';

/** The surfaces of a baked mesh. Source surfaces with the same material and equal parts become one. */
export class _SurfaceTable extends RefCounted {
  // Either may be null.
  _materials: (Material | null)[] = [];
  _parts: (_MeshPart | null)[] = [];
  _keys: unknown[] = [];
  _plain: unknown[] = new _MeshPart().list_values();
  _report: _BakeReport;

  constructor(report: _BakeReport) {
    super();
    this._report = report;
  }

  /** `name` is the source mesh's. */
  find_or_add(material: Material | null, part: _MeshPart | null, name: string): int {
    const values: unknown[] = part === null ? this._plain : part.list_values();
    const found: int = this._keys.find([material, values]);
    if (found >= 0) return found;
    if (values !== this._plain && this._keys.size() >= _SurfaceTable.MOST_SURFACES) {
      const cause: string = `over ${_SurfaceTable.MOST_SURFACES} surfaces would each need a draw call of their own`;
      this._report.warn(`"${name}" loses its own origin and its node's settings: ${cause}. Join some meshes.`);
      return this.find_or_add(material, null, name);
    }
    this._keys.append([material, values]);
    this._materials.append(material);
    this._parts.append(values === this._plain ? null : part);
    return this._keys.size() - 1;
  }

  list_materials(): (Material | null)[] {
    return this._materials;
  }

  /** The first surface that differs from this one in its material alone. */
  find_family(surface: int): int {
    const values = (this._keys[surface] as unknown[])[1] as unknown[];
    for (const other of range(surface)) if (((this._keys[other] as unknown[])[1] as unknown[]) === values) return other;
    return surface;
  }

  /** `entries` has one of this table's for each surface of the mesh. */
  apply(mesh: ArrayMesh, entries: PackedInt32Array): void {
    const parts: unknown[] = [];
    for (const surface of range(entries.size())) {
      mesh.surface_set_material(surface, this._materials[entries[surface]] as Material);
      parts.append(this._parts[entries[surface]]);
    }
    if (parts.count(null) < parts.size()) mesh.set_meta(_MeshPart.META, parts);
  }
}

export namespace _SurfaceTable {
  /** Half of what a mesh can have, which leaves room for those that merge. */
  export const MOST_SURFACES: int = 128;
}
