/** Casts rays at all that instances can stand on in the edited scene. It holds the scene as it was when it was made. */
export class _SceneSurfaces extends RefCounted {
  /** What the last cast hit, in global space. The normal faces the ray's start. */
  point: Vector3 = Vector3.ZERO;
  normal: Vector3 = Vector3.UP;
  _world: World3D;
  // For each piece of the scene: its mesh, its global transform and its global box.
  _meshes: Mesh[] = [];
  _places: Transform3D[] = [];
  _boxes: AABB[] = [];
  // The pieces that a cast looks at.
  _near: PackedInt32Array = PackedInt32Array();
  // Bodies that are hidden.
  _ignored: RID[] = [];

  constructor(crowd: Node3D) {
    super();
    this._world = crowd.get_world_3d() as World3D;
    this._gather(EditorInterface.get_edited_scene_root() as Node);
    this.widen();
  }

  /** Has casts pass over the meshes outside a box, which makes many casts in one spot cheap. */
  narrow(box: AABB): void {
    this._near = PackedInt32Array();
    for (const piece of range(this._boxes.size())) if (this._boxes[piece].intersects(box)) this._near.append(piece);
  }

  widen(): void {
    this._near = PackedInt32Array(range(this._boxes.size()));
  }

  /** Returns whether anything lies between two points. */
  cast(start: Vector3, end: Vector3): boolean {
    this.point = end;
    let is_hit: boolean = false;
    for (const piece of this._near) {
      if (this._boxes[piece].intersects_segment(start, this.point) === null) continue;
      if (this._cast_at_piece(piece, start)) is_hit = true;
    }
    return this._cast_at_bodies(start) || is_hit;
  }

  _cast_at_piece(piece: int, start: Vector3): boolean {
    // The mesh keeps this for the next time.
    const triangles: TriangleMesh | null = this._meshes[piece].generate_triangle_mesh();
    if (triangles === null) return false;
    const to_mesh: Transform3D = this._places[piece].affine_inverse();
    const hit: Dictionary = triangles.intersect_segment(gd.ops.mul(to_mesh, start), gd.ops.mul(to_mesh, this.point));
    if (hit.is_empty()) return false;
    this.point = gd.ops.mul(this._places[piece], hit.get('position') as Vector3);
    this.normal = gd.ops.mul(to_mesh.basis.transposed(), hit.get('normal') as Vector3).normalized();
    return true;
  }

  // Terrain add-ons draw with a shader, and have only their collision to go by.
  _cast_at_bodies(start: Vector3): boolean {
    const space: PhysicsDirectSpaceState3D | null = this._world.direct_space_state;
    if (space === null || start.is_equal_approx(this.point)) return false;
    const query = PhysicsRayQueryParameters3D.create(start, this.point) as PhysicsRayQueryParameters3D;
    query.exclude = this._ignored;
    const hit: Dictionary = space.intersect_ray(query);
    if (hit.is_empty()) return false;
    this.point = hit.get('position') as Vector3;
    this.normal = hit.get('normal') as Vector3;
    return true;
  }

  _gather(node: Node): void {
    if (node instanceof Viewport && node.own_world_3d) return;
    if (node instanceof Node3D && node.is_visible_in_tree()) this._gather_meshes(node);
    else if (node instanceof CollisionObject3D) this._ignored.append(node.get_rid());
    for (const child of node.get_children()) this._gather(child);
  }

  _gather_meshes(node: Node3D): void {
    if (node instanceof MeshInstance3D) {
      this._add(node.mesh, node.global_transform);
    } else if (node instanceof MultiMeshInstance3D && node.multimesh !== null) {
      const copies: MultiMesh = node.multimesh;
      for (const index of range(copies.transform_format === MultiMesh.TRANSFORM_3D ? copies.instance_count : 0))
        this._add(copies.mesh, gd.ops.mul(node.global_transform, copies.get_instance_transform(index)));
    } else if (node.is_class('GridMap') || (node.is_class('CSGShape3D') && (node.call('is_root_shape') as boolean))) {
      // By name, since an engine may be built without them. Both list a transform and a mesh in turn.
      const pairs: unknown[] = node.call('get_meshes') as unknown[];
      for (const at of range(0, pairs.size(), 2))
        this._add(pairs[at + 1] as Mesh, gd.ops.mul(node.global_transform, pairs[at] as Transform3D));
    }
  }

  _add(mesh: Mesh | null, place: Transform3D): void {
    if (mesh === null || place.basis.determinant() === 0.0) return;
    this._meshes.append(mesh);
    this._places.append(place);
    // A flat box would be missed by rounding.
    this._boxes.append(gd.ops.mul(place, mesh.get_aabb()).grow(0.001));
  }
}
