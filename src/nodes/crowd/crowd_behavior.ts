import { _Order } from '../../core/orders/order';
import { _Behavior } from '../../movement/orders/behavior';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdOrders } from './crowd_orders';

// What the instances do with no script.
export class _CrowdBehavior extends _CrowdOrders {
  /**
   * What the crowd does with no script: walk a path, wander, follow or flee. It is one of the BEHAVIOR_ constants, and
   * needs a [member navigation]. It also holds for instances that are added later. A script's order takes its place for
   * one instance, until [method resume_behavior].
   */
  @export_group('Behavior') @export_enum('None', 'Walk Path', 'Wander', 'Follow', 'Flee') behavior: int = gd.getset({
    value: 0,
    get: () => this._gat_orders.behavior.kind,
    set: (value: int) => {
      if (!this._accepts_behavior('behavior', value, value >= 0 && value <= _Behavior.FLEE, 'a BEHAVIOR_ constant'))
        return;
      this._gat_orders.behavior.kind = value;
      this.notify_property_list_changed();
    },
  });
  /** The [Path3D] to walk, or the node to follow or flee. Wanderers keep around this node, or with none around the crowd's own. */
  @export_node_path('Node3D') behavior_target: NodePath = gd.getset({
    value: NodePath(''),
    get: () => this._gat_orders.behavior.target,
    set: (value: NodePath) => {
      this._gat_orders.behavior.target = value;
    },
  });
  /** How wide the street is, in metres. The path runs down its middle. */
  @export_range(0.0, 20.0, 0.1, 'or_greater', 'suffix:m') behavior_path_width: float = gd.getset({
    value: 3.0,
    get: () => this._gat_orders.behavior.path_width,
    set: (value: float) => {
      if (
        this._accepts_behavior(
          'behavior_path_width',
          value,
          value >= 0.0 && value <= _Order.FARTHEST,
          '0 or more metres',
        )
      )
        this._gat_orders.behavior.path_width = value;
    },
  });
  /** Which way they walk the path, and what they do at its ends: one of the PATH_ constants. */
  @export_enum('One Way', 'Repeat', 'Both Ways', 'Both Ways Keep Left') behavior_path_mode: int = gd.getset({
    value: 2,
    get: () => this._gat_orders.behavior.path_mode,
    set: (value: int) => {
      if (
        this._accepts_behavior(
          'behavior_path_mode',
          value,
          value >= 0 && value <= _Order.PATH_BOTH_WAYS_LEFT,
          'a PATH_ constant',
        )
      )
        this._gat_orders.behavior.path_mode = value;
    },
  });
  /** The width and depth of the rectangle to wander in. It lies around the target, and turns with it. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  behavior_area_size: Vector2 = gd.getset({
    value: Vector2(20.0, 20.0),
    get: () => this._gat_orders.behavior.area_size,
    set: (value: Vector2) => {
      if (
        this._accepts_behavior(
          'behavior_area_size',
          value,
          value === value.abs() && value.length() <= _Order.FARTHEST,
          'sizes of 0 or more',
        )
      )
        this._gat_orders.behavior.area_size = value;
    },
  });
  /** The least and the most seconds that a wanderer rests between two walks. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:s', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  behavior_pause_range: Vector2 = gd.getset({
    value: Vector2(1.0, 5.0),
    get: () => this._gat_orders.behavior.pause_range,
    set: (value: Vector2) => {
      if (
        this._accepts_behavior(
          'behavior_pause_range',
          value,
          value === value.abs() && value.length() <= _Order.FARTHEST,
          'seconds of 0 or more',
        )
      )
        this._gat_orders.behavior.pause_range = value;
    },
  });
  /** How many metres from the target followers stop, or those who flee feel safe. */
  @export_range(0.0, 50.0, 0.1, 'or_greater', 'suffix:m') behavior_distance: float = gd.getset({
    value: 3.0,
    get: () => this._gat_orders.behavior.distance,
    set: (value: float) => {
      if (
        this._accepts_behavior('behavior_distance', value, value >= 0.0 && value <= _Order.FARTHEST, '0 or more metres')
      )
        this._gat_orders.behavior.distance = value;
    },
  });

  _accepts_behavior(property: string, value: unknown, is_valid: boolean, wanted: string): boolean {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (!is_valid) guard.fail(`it is ${value}. Pass ${wanted}.`);
    return guard.passes(`set ${property}`);
  }

  // The inspector shows only the settings of the chosen behaviour.
  _is_behavior_setting_used(key: string): boolean {
    if (key.begins_with('behavior_path')) return this.behavior === _Behavior.WALK_PATH;
    if (key === 'behavior_distance') return this.behavior >= _Behavior.FOLLOW;
    return key === 'behavior_target' ? this.behavior !== _Behavior.NONE : this.behavior === _Behavior.WANDER;
  }

  _list_behavior_warnings(): PackedStringArray {
    const lines: PackedStringArray = PackedStringArray();
    const problem: string = this._gat_orders.behavior.find_problem();
    if (this.behavior !== _Behavior.NONE && this.navigation === null)
      lines.append('Its behavior needs a navigation. Add a GatNavigation3D to the scene, and drag it onto Navigation.');
    if (problem !== '') lines.append(`Its behavior cannot start: ${problem}`);
    return lines;
  }
}
