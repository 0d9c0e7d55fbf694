import { _MeshPart } from '../data/mesh_part';

/** Something that is listed and drawn on its own: the character, some of its surfaces, or one attachment. */
export class _Body extends RefCounted {
  /** Finest first, and how far each lies from the first, in metres. */
  meshes: ArrayMesh[] = [];
  errors: PackedFloat32Array = PackedFloat32Array();
  /** How many of the coarsest are not drawn, since the crowd hides meshes and they would show a gap. */
  unused_levels: int = 0;
  /** For each mesh, the surfaces that it draws. */
  surfaces: PackedInt32Array[] = [];
  /** Has the node settings that all its surfaces share. */
  settings: _MeshPart = new _MeshPart();
  /** For blended parts that are sorted: which place in their order it draws, or -1. */
  sort_place: int = -1;
  /** False for all places but the last, which alone casts shadows. */
  is_primary: boolean = true;
  /** It is drawn for an instance whose attachment switches, masked by `bit`, equal `shown_when`. */
  bit: int = 0;
  shown_when: int = 0;
  first_list: int = 0;
  /** Its place among the crowd's attachments, or -1. */
  attachment: int = -1;
  /** For an attachment: equal for those that have the same vertices in the same place. */
  geometry_hash: int = 0;
  /** A ring or a bar. */
  is_marker: boolean = false;

  /** What levels are chosen by. No view allows the error of an unused one. */
  list_errors(): PackedFloat32Array {
    const listed: PackedFloat32Array = this.errors.duplicate();
    for (const level of range(listed.size() - this.unused_levels, listed.size())) listed[level] = INF;
    return listed;
  }

  /** A level that has none of its surfaces draws a blank one, since a list needs a mesh. */
  count_surfaces(level: int): int {
    return maxi(1, this.surfaces[level].size());
  }

  /** The crowd's layers, once they are changed, hold for all its meshes. */
  find_layers(crowd: GeometryInstance3D): int {
    return crowd.layers === 1 ? this.settings.layers : crowd.layers;
  }

  find_shadow_setting(crowd: GeometryInstance3D): int {
    const own: int = this.is_primary ? this.settings.cast_shadow : GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    const is_own: boolean =
      own === GeometryInstance3D.SHADOW_CASTING_SETTING_OFF ||
      crowd.cast_shadow === GeometryInstance3D.SHADOW_CASTING_SETTING_ON;
    return is_own ? own : crowd.cast_shadow;
  }
}
