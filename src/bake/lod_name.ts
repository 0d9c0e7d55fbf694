/** Reads names such as `Body_LOD1`. */
export class _LodName extends RefCounted {
  static _suffix: RegEx = RegEx.create_from_string('(?i)(?:^|[ _-])lod_?\\d+$');

  /** 0 for a name with no suffix. */
  static level_of(node: Node): int {
    const found: RegExMatch | null = _LodName._suffix.search(node.name);
    return found === null ? 0 : found.get_string().to_lower().get_slice('lod', 1).to_int();
  }

  static stem_of(node: Node): string {
    return _LodName._suffix.sub(node.name, '');
  }

  /** The mesh with the node's name, suffixes aside, and a level below `limit`. The finest wins, and then a sibling. */
  static find_namesake(node: Node, meshes: MeshInstance3D[], limit: float = INF): MeshInstance3D | null {
    const stem: string = _LodName.stem_of(node);
    let best: MeshInstance3D | null = null;
    let least: float = limit;
    for (const mesh of meshes) {
      if (!String(mesh.name).begins_with(stem) || _LodName.stem_of(mesh) !== stem) continue;
      const rank: float = _LodName.level_of(mesh) + (mesh.get_parent() === node.get_parent() ? 0.0 : 0.5);
      if (rank >= least) continue;
      least = rank;
      best = mesh;
    }
    return best;
  }
}
