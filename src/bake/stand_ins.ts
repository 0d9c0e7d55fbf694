import { _LodName } from './lod_name';

/** The meshes that take the place of others from afar, and the levels of detail that they make. */
export class _StandIns extends RefCounted {
  /** For each, the full mesh that it stands for. Null if it stands for several. */
  originals: Dictionary<MeshInstance3D, MeshInstance3D | null> = Dictionary();

  /** `meshes` are the full ones. Add stand-ins in the order of their ranks. */
  add(stand_in: MeshInstance3D, meshes: MeshInstance3D[]): void {
    const replaced: MeshInstance3D[] = [];
    for (const mesh of meshes) if (meshes.size() === 1 || this._hands_over(mesh, stand_in)) replaced.append(mesh);
    let original: MeshInstance3D | null = _LodName.find_namesake(stand_in, meshes);
    if (original === null && replaced.size() === 1) original = replaced[0];
    // The second stand-in of a chain takes over from the first.
    for (const finer of this.originals.keys()) {
      if (original === null && replaced.is_empty() && this._hands_over(finer, stand_in))
        original = this.originals.get(finer);
    }
    this.originals.set(stand_in, original);
  }

  /** Where it comes among the levels: the distance at which it appears, or the number in its name. */
  static rank_of(mesh: MeshInstance3D): float {
    return mesh.visibility_range_begin > 0.0 ? mesh.visibility_range_begin : float(_LodName.level_of(mesh));
  }

  /** A mesh that is left out takes its stand-ins with it. */
  forget(mesh: MeshInstance3D): void {
    for (const stand_in of this.originals.keys()) {
      if (stand_in === mesh || this.originals.get(stand_in) === mesh) this.originals.erase(stand_in);
    }
  }

  /** The meshes of each level after the full one. A mesh stays until something takes its place or its range ends. */
  list_levels(meshes: MeshInstance3D[]): MeshInstance3D[][] {
    const arrivals: Dictionary<float, MeshInstance3D[]> = {};
    for (const stand_in of this.originals.keys()) arrivals.get_or_add(_StandIns.rank_of(stand_in), []).append(stand_in);
    arrivals.sort();
    const levels: MeshInstance3D[][] = [];
    let shown = meshes;
    for (const rank of arrivals.keys()) {
      const level = arrivals.get(rank).duplicate();
      for (const mesh of shown) {
        let stays: boolean = true;
        for (const stand_in of arrivals.get(rank)) stays = stays && !this._is_gone(mesh, stand_in);
        if (stays) level.append(mesh);
      }
      levels.append(level);
      shown = level;
    }
    return levels;
  }

  _is_gone(mesh: MeshInstance3D, stand_in: MeshInstance3D): boolean {
    const original = this.originals.get(stand_in) as MeshInstance3D | null;
    if (original !== null && original === this.originals.get(mesh, mesh)) return true;
    const is_past: boolean =
      mesh.visibility_range_end > 0.0 && mesh.visibility_range_end < stand_in.visibility_range_begin;
    return is_past || this._hands_over(mesh, stand_in);
  }

  /** True if Godot hides the mesh about where it shows the stand-in. */
  _hands_over(mesh: MeshInstance3D, stand_in: MeshInstance3D): boolean {
    if (mesh.get_node_or_null(mesh.visibility_parent) === stand_in) return true;
    const begin: float = stand_in.visibility_range_begin;
    const overlap: float =
      mesh.visibility_range_end_margin + stand_in.visibility_range_begin_margin + begin * _StandIns.SLACK;
    return begin > 0.0 && mesh.visibility_range_end > 0.0 && absf(mesh.visibility_range_end - begin) <= overlap;
  }
}

export namespace _StandIns {
  /** Ranges are often made to overlap a little, as a share of the distance. */
  export const SLACK: float = 0.2;
}
