/** What decides which nodes make the ground: a navigation's settings, and the world that it is in. */
export class _GroundSettings extends RefCounted {
  navigation_layers: int = 1;
  obstacle_layers: int = 1;
  obstacle_margin: float = 0.3;
  surface_mask: int = 1;
  surface_reach: float = 2.0;
  height_map: Resource | null = null;
  height_map_bounds: AABB = AABB(Vector3(-50.0, 0.0, -50.0), Vector3(100.0, 10.0, 100.0));
  map: RID = RID();
  world_id: int = 0;
  /** Whether some region has polygons, so that there is a mesh to cut obstacles out of. */
  has_mesh: boolean = false;
}
