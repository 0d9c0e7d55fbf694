import { _Navigator } from '../../core/navigator';
import { _Bodies } from '../../movement/bodies';
import { _NavigationGround } from './navigation_ground';

// The nodes that crowds walk round.
export class _NavigationBodies extends _NavigationGround {
  /**
   * Nodes that instances walk round and make way for, such as the player. Each is an upright cylinder that stands on the
   * node's origin. Instances never push them.
   */
  @export_group('Avoided Bodies') @exports bodies: Node3D[] = [];
  /** The radius of each of the [member bodies], in metres. */
  @export_range(0.01, 10.0, 0.01, 'or_greater', 'suffix:m') body_radius: float = gd.getset({
    value: 0.5,
    get: null,
    set: (value: float) => {
      if (this._accepts('set body_radius', value, 0.001, 1000.0)) this.body_radius = value;
    },
  });
  /** The height of each of the [member bodies], in metres. Instances on another floor are not in its way. */
  @export_range(0.01, 10.0, 0.01, 'or_greater', 'suffix:m') body_height: float = gd.getset({
    value: 2.0,
    get: null,
    set: (value: float) => {
      if (this._accepts('set body_height', value, 0.001, 1000.0)) this.body_height = value;
    },
  });

  _gat_bodies: _Bodies = new _Bodies();
  // By object id: the radius and the height that add_body() was given.
  _gat_body_sizes: Dictionary<int, Vector2> = {};

  /**
   * Has instances avoid a node, with a size of its own in metres. A negative size uses [member body_radius] or
   * [member body_height]. Call it again to change the size. A node that is freed is forgotten.
   */
  add_body(node: Node3D | null, radius: float = -1.0, height: float = -1.0): void {
    if (node === null) push_error('Cannot add a body: the node is null. Pass a Node3D.');
    else if (
      (radius < 0.0 || this._accepts('add a body of that radius', radius, 0.001, 1000.0)) &&
      (height < 0.0 || this._accepts('add a body of that height', height, 0.001, 1000.0))
    )
      this._gat_body_sizes.set(node.get_instance_id(), Vector2(radius, height));
  }

  /** Undoes [method add_body], and takes the node out of [member bodies]. */
  remove_body(node: Node3D | null): void {
    if (node === null) return;
    this._gat_body_sizes.erase(node.get_instance_id());
    while (this.bodies.has(node)) this.bodies.erase(node);
  }

  _post_bodies(seconds: float): void {
    const found: _Bodies = this._gat_bodies;
    for (const key of this._gat_body_sizes.keys()) {
      const added = instance_from_id(key) as Node3D | null;
      const size: Vector2 = this._gat_body_sizes.get(key);
      if (added === null) this._gat_body_sizes.erase(key);
      else
        found.add(added, size.x < 0.0 ? this.body_radius : size.x, size.y < 0.0 ? this.body_height : size.y, seconds);
    }
    for (const index of range(this.bodies.size()))
      if (is_instance_valid(this.bodies[index]))
        found.add(this.bodies[index], this.body_radius, this.body_height, seconds);
    for (const obstacle of this._list_obstacles()) {
      const scaled: Vector3 = obstacle.global_basis.get_scale().abs();
      found.add(obstacle, obstacle.radius * maxf(scaled.x, scaled.z), obstacle.height * scaled.y, seconds);
    }
    if (!found.has_news()) return;
    const navigator: _Navigator = this._gat_stepper.navigator;
    const records: PackedFloat32Array = found.take();
    this._gat_stepper.post(() => navigator.set_bodies(records));
  }
}
