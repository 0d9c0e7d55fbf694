import { _Order } from '../../core/orders/order';
import { _CrowdMoving } from './crowd_moving';

// Orders for one instance.
export class _CrowdOrders extends _CrowdMoving {
  /**
   * Sends an instance to a global point, round walls and other instances. Like every order, it needs a [member navigation],
   * replaces the last order, and starts at the next step. [signal instance_arrived] tells when it is there. If there is no
   * way, [signal goal_unreachable] tells instead, and it walks to the nearest point.
   */
  move_to(id: int, point: Vector3): void {
    this._gat_orders.move_to(this._one(id), point);
  }

  /** Stops an instance where it is. It gives way to those who pass, and then steps back. */
  halt(id: int): void {
    this._gat_orders.halt(this._one(id));
  }

  /** Has an instance keep up with a node, and stop [param distance] metres from it. If the node is freed, it halts. */
  follow_node(id: int, target: Node3D, distance: float = 2.0): void {
    this._gat_orders.mind_node(this._one(id), _Order.KIND_FOLLOW, target, distance);
  }

  /** Has an instance get away from a node whenever that is within [param distance] metres. If the node is freed, it halts. */
  flee_node(id: int, threat: Node3D, distance: float = 10.0): void {
    this._gat_orders.mind_node(this._one(id), _Order.KIND_FLEE, threat, distance);
  }

  /**
   * Has an instance go for its nearest enemy, in any crowd of the [member navigation]. An enemy shares no group with it
   * (see [method set_instance_groups]), is in one of [param groups] unless that is -1, and is within [param max_distance].
   * When the gap between their bodies is [param reach] metres, it stops, faces the enemy and emits
   * [signal instance_in_reach]. It goes on when the enemy leaves or dies, and waits while there is none.
   */
  chase(id: int, groups: int = -1, reach: float = 0.5, max_distance: float = INF): void {
    this._gat_orders.chase(this._one(id), groups, reach, max_distance);
  }

  /**
   * Has an instance join a path at its nearest point and walk it, as on a street that is [param width] metres wide.
   * [param mode] is one of the PATH_ constants. Later changes to the path do not count.
   */
  walk_path(id: int, path: Path3D, width: float = 2.0, mode: int = _Order.PATH_ONE_WAY): void {
    this._gat_orders.walk_path(this._one(id), path, width, mode);
  }

  /**
   * Has an instance stroll between random points within [param radius] metres of a global point. [param pause_range] is the
   * least and the most seconds that it rests at each.
   */
  wander(id: int, center: Vector3, radius: float, pause_range: Vector2 = Vector2(1.0, 5.0)): void {
    this._gat_orders.wander(this._one(id), center, radius, pause_range);
  }

  /**
   * Has an instance stroll between random points of a global box, as in [method wander]. Where the ground has several
   * levels, it takes the one nearest to the box's middle.
   */
  wander_in_box(id: int, box: AABB, pause_range: Vector2 = Vector2(1.0, 5.0)): void {
    this._gat_orders.wander_in_box(this._one(id), box, pause_range);
  }

  /**
   * Steers an instance by your own logic: it keeps this global velocity, in metres a second, until its next order. It still
   * avoids others and slides along walls. The y is not used.
   */
  set_wanted_velocity(id: int, velocity: Vector3): void {
    this._gat_orders.set_velocities(this._one(id), this._one(id), PackedVector3Array([velocity]));
  }

  /**
   * Throws an instance along the ground, as a blow does. The global impulse divided by its mass is the speed that it starts
   * with, which dies away within a second or so. It keeps its order.
   */
  apply_impulse(id: int, impulse: Vector3): void {
    this._gat_orders.push(this._one(id), this._one(id), PackedVector3Array([impulse]));
  }

  /** Ends the order that a script gave an instance, so that it does what [member behavior] says again. */
  resume_behavior(id: int): void {
    this._gat_orders.resume_behavior(this._one(id));
  }

  /** What an instance is doing, as one of the ORDER_ constants. It waits for the step that is under way. */
  get_instance_order(id: int): int {
    return this._gat_orders.get_kind(this._one(id));
  }

  /**
   * The id of the enemy that an instance is chasing or has in reach, or -1. It waits for the step that is under way.
   */
  get_chased_id(id: int): int {
    const found: PackedInt32Array = this._gat_orders.list_prey(this._one(id), this._one(id), false);
    return found.is_empty() ? -1 : found[0];
  }

  /**
   * The crowd of the enemy that an instance is chasing or has in reach, or null. It waits for the step that is under
   * way.
   */
  get_chased_crowd(id: int): Node3D | null {
    const found: PackedInt32Array = this._gat_orders.list_prey(this._one(id), this._one(id), true);
    return found.is_empty() ? null : this._gat_party.find_crowd(found[0]);
  }
}
