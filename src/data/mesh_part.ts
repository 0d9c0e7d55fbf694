/**
 * What a baked surface keeps of the MeshInstance3D that it came from, beyond its material.
 * Most surfaces need none of it. They have no part, and merge by material alone.
 */
export class _MeshPart extends Resource {
  /** Whether materials see the node's own origin and axes. If so, `placement` is the node at rest. */
  @export_storage has_space: boolean = false;
  @export_storage placement: Transform3D = Transform3D.IDENTITY;
  /** The bind that moves the node, or -1. A rigid part's vertices follow that alone. */
  @export_storage bind: int = -1;
  @export_storage is_rigid: boolean = false;
  /**
   * For rigid meshes that a clip squashes or mirrors, and 0 for others. They are lit as a node is, and drawn only while the
   * determinant of their skinning matrix has this sign.
   */
  @export_storage facing: int = 0;
  /** Metres that a material may move vertices out of their bounds. */
  @export_storage cull_margin: float = 0.0;
  /** The values of instance uniforms, by name. */
  @export_storage uniforms: Dictionary = {};
  /** The values of appearance tracks that its materials take: see USE_ in appearance_values.ts. */
  @export_storage tracked_values: PackedInt32Array = PackedInt32Array();
  @export_storage overlay: Material | null = null;
  // As on a GeometryInstance3D.
  @export_storage cast_shadow: int = GeometryInstance3D.SHADOW_CASTING_SETTING_ON;
  @export_storage layers: int = 1;
  @export_storage transparency: float = 0.0;
  @export_storage sorting_offset: float = 0.0;
  @export_storage has_dynamic_gi: boolean = false;
  @export_storage ignores_occlusion: boolean = false;
  /** It is hidden when `centre` is farther than this from the camera. 0 for never. */
  @export_storage range_end: float = 0.0;
  /** A point at rest, and in w the bind that moves it, or -1. */
  @export_storage centre: Vector4 = Vector4.ZERO;
  // The blended parts that are sorted against each other: the centre and the sorting offset of each, and which this is.
  @export_storage sort_centres: PackedVector4Array = PackedVector4Array();
  @export_storage sort_offsets: PackedFloat32Array = PackedFloat32Array();
  @export_storage sort_index: int = -1;
  /** For a ring or a bar, which wears no material of the crowd's. */
  is_marker: boolean = false;

  /** Null for a surface that has none. */
  static of_surface(mesh: ArrayMesh, surface: int): Resource | null {
    return mesh.has_meta(_MeshPart.META) ? ((mesh.get_meta(_MeshPart.META) as unknown[])[surface] as Resource) : null;
  }

  /** The engine sets these for a whole mesh, so surfaces that differ in them are drawn apart. */
  list_node_settings(): unknown[] {
    return [
      this.cast_shadow,
      this.layers,
      this.transparency,
      this.sorting_offset,
      this.has_dynamic_gi,
      this.ignores_occlusion,
    ];
  }

  /** Equal for parts that can be one surface. */
  list_values(): unknown[] {
    const space: unknown[] = [this.has_space, this.placement, this.bind, this.is_rigid, this.cull_margin];
    const hiding: unknown[] = [this.facing, this.range_end, this.centre, this.sort_index];
    return [space, this.uniforms, this.overlay, this.list_node_settings(), hiding, this.tracked_values];
  }
}

export namespace _MeshPart {
  /** The metadata of a mesh that has parts: an array with a part or null for each surface. */
  export const META: string = '_gat_parts';
  /** Each of this many blended parts is drawn as many times, once for each place in their order. */
  export const MOST_SORTED: int = 4;
}
