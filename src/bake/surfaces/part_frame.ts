/** Where a source surface's node stands in the character, and what moves it. */
export class _PartFrame extends RefCounted {
  /** The node at rest, and the mesh's vertices at rest. They differ for a skin. */
  placement: Transform3D = Transform3D.IDENTITY;
  mesh_placement: Transform3D = Transform3D.IDENTITY;
  is_rigid: boolean = false;
  /** How clips scale the node: the flags of joint_scaling.ts. */
  scaling: int = 0;
  /** Returns the bind that moves the node. A skin has none until it is asked for. Invalid if nothing moves it. */
  find_bind: Callable = Callable();
  /** For a skin: the bind for each of the surface's bone indices. */
  bind_map: PackedInt32Array = PackedInt32Array();

  get_bind(): int {
    return this.find_bind.is_valid() ? (this.find_bind.call() as int) : -1;
  }

  /** The point by which the engine measures a node's distance, and in w the bind that moves it. `arrays` are the surface's. */
  find_centre(node: MeshInstance3D, arrays: unknown[], is_of_bounds: boolean): Vector4 {
    const middle: Vector3 = (node.custom_aabb.has_surface() ? node.custom_aabb : node.get_aabb()).get_center();
    const point: Vector3 = is_of_bounds ? gd.ops.mul(this.mesh_placement, middle) : this.placement.origin;
    const follows_skin: boolean = is_of_bounds && !this.bind_map.is_empty();
    return Vector4(point.x, point.y, point.z, follows_skin ? this._find_nearest_bind(arrays, middle) : this.get_bind());
  }

  /** The heaviest of the vertex that is nearest to a point. */
  _find_nearest_bind(arrays: unknown[], point: Vector3): int {
    const positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    let nearest: int = 0;
    for (const vertex of range(positions.size()))
      if (positions[vertex].distance_squared_to(point) < positions[nearest].distance_squared_to(point))
        nearest = vertex;
    const weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
    const width: int = floori(float(weights.size()) / positions.size());
    let heaviest: int = nearest * width;
    for (const at of range(nearest * width, (nearest + 1) * width)) if (weights[at] > weights[heaviest]) heaviest = at;
    const bone: int = (arrays[Mesh.ARRAY_BONES] as PackedInt32Array)[heaviest];
    return this.bind_map[clampi(bone, 0, this.bind_map.size() - 1)];
  }
}
