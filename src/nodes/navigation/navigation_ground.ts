import { _GroundWatch } from '../../movement/ground/ground_watch';
import { _NavigationCore } from './navigation_core';

// What the crowds walk on.
export class _NavigationGround extends _NavigationCore {
  /**
   * Where crowds may walk: on the [NavigationRegion3D] nodes that have one of these layers. With no such region, they
   * walk on a plane.
   */
  @export_group('Ground') @export_flags_3d_navigation navigation_layers: int = gd.getset({
    value: 1,
    get: null,
    set: (value: int) => {
      this.navigation_layers = value;
      this._gat_ground.settings.navigation_layers = value;
      this._gat_ground.refresh();
    },
  });
  /**
   * What crowds keep out of: each [NavigationObstacle3D] that has one of these avoidance layers, while its
   * [member NavigationObstacle3D.avoidance_enabled] is on. Turn that off and on to open and shut a gate.
   */
  @export_flags_avoidance obstacle_layers: int = gd.getset({
    value: 1,
    get: null,
    set: (value: int) => {
      this.obstacle_layers = value;
      this._gat_ground.settings.obstacle_layers = value;
      this._gat_ground.refresh();
    },
  });
  /** How far from an obstacle the centres of instances stay, in metres. Set it to about their radius. */
  @export_range(0.0, 2.0, 0.01, 'or_greater', 'suffix:m') obstacle_margin: float = gd.getset({
    value: 0.3,
    get: null,
    set: (value: float) => {
      if (!this._accepts('set obstacle_margin', value, 0.0, 1000.0)) return;
      this.obstacle_margin = value;
      this._gat_ground.settings.obstacle_margin = value;
      this._gat_ground.refresh();
    },
  });
  /**
   * What feet stand on: the static colliders that have one of these physics layers, which are [StaticBody3D] nodes, CSG
   * shapes and grid maps. Where there is none, they stand on the navigation mesh, which is rougher.
   */
  @export_flags_3d_physics surface_mask: int = gd.getset({
    value: 1,
    get: null,
    set: (value: int) => {
      this.surface_mask = value;
      this._gat_ground.settings.surface_mask = value;
      this._gat_ground.refresh();
    },
  });
  /** How far above or below the navigation mesh a collider may be, in metres, and still be the surface there. */
  @export_range(0.0, 10.0, 0.1, 'or_greater', 'suffix:m') surface_reach: float = gd.getset({
    value: 2.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('set surface_reach', value, 0.0, 1000000.0)) return;
      this.surface_reach = value;
      this._gat_ground.settings.surface_reach = value;
    },
  });
  /**
   * The height of the ground, for terrain that has no collider. It is the red channel of an [Image] or a [Texture2D].
   * It fills [member height_map_bounds], and is used however far it is from the navigation mesh.
   */
  @export_custom(PropertyHint.PROPERTY_HINT_RESOURCE_TYPE, 'Image,Texture2D', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  height_map: Resource | null = gd.getset({
    value: null,
    get: null,
    set: (value: Resource | null) => {
      if (value !== null && !value.is_class('Image') && !value.is_class('Texture2D')) {
        push_error(`Cannot set height_map: it is a ${value.get_class()}. Pass an Image or a Texture2D.`);
        return;
      }
      this.height_map = value;
      this._gat_ground.settings.height_map = value;
      this._gat_ground.refresh_height_map();
    },
  });
  /**
   * Where [member height_map] lies, in global space. Its corner pixels are at the corners of the box, with the first row
   * at the least z. Red at 0 is the bottom of the box, and at 1 its top.
   */
  @exports height_map_bounds: AABB = gd.getset({
    value: AABB(Vector3(-50.0, 0.0, -50.0), Vector3(100.0, 10.0, 100.0)),
    get: null,
    set: (value: AABB) => {
      const farthest: float = maxf(value.position.length(), value.end.length());
      if (!value.is_finite() || value.size.x <= 0.0 || value.size.z <= 0.0 || farthest > 1000000.0) {
        push_error(
          `Cannot set height_map_bounds: it is ${value}. Pass a box within 1,000 km of the origin, whose size in x and z is above 0.`,
        );
        return;
      }
      this.height_map_bounds = value;
      this._gat_ground.settings.height_map_bounds = value;
    },
  });

  _gat_ground: _GroundWatch = new _GroundWatch();

  /**
   * The nearest place to a global point where an instance can stand, at the height of the real surface. It waits for the
   * step that is under way, so call it for a click or to set a scene up, rather than in every frame.
   */
  get_closest_point(point: Vector3): Vector3 {
    if (!point.is_finite()) {
      push_error(`Cannot find the ground near ${point}. Pass a point whose numbers are finite.`);
      return Vector3.ZERO;
    }
    this._gat_ground.update(this, this._gat_stepper);
    this._gat_stepper.flush();
    return this._gat_stepper.navigator.find_ground_point(point);
  }

  /**
   * Reads all of the ground again before the next step. Most changes are noticed without it. Call it after editing the
   * cells of a grid map, the vertices of a [NavigationMesh] or the pixels of an [Image].
   */
  refresh_ground(): void {
    this._gat_ground.refresh();
    this._gat_ground.refresh_height_map();
  }

  // Before each step.
  _update_ground(_must_wait: boolean): void {
    this._gat_ground.update(this, this._gat_stepper);
  }

  _list_obstacles(): NavigationObstacle3D[] {
    return this._gat_ground.list_bodies();
  }

  _list_ground_warnings(): PackedStringArray {
    return this._gat_ground.list_warnings(this);
  }
}
