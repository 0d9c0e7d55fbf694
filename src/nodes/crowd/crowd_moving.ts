import { _Agent } from '../../core/agents/agent';
import { _Exchange } from '../../core/agents/exchange';
import { _Report } from '../../core/agents/report';
import { _Traits } from '../../core/link/traits';
import { GatLocomotion } from '../../data/gat_locomotion';
import { _Party } from '../../movement/party';
import { _PartyState } from '../../movement/party_state';
import { _Simulation } from '../../movement/simulation';
import { GatMovementBatch } from '../gat_movement_batch';
import { GatNavigation3D } from '../gat_navigation_3d';
import { GatNodePlacement } from '../placement/gat_node_placement';
import { _CrowdVariation } from './crowd_variation';

// The crowd's navigation, how single instances move, and what it reports about them.
export class _CrowdMoving extends _CrowdVariation {
  /** An instance has arrived where it was sent. For many, [method take_arrivals] is faster. */
  instance_arrived = gd.signal<[id: int]>();
  /** An instance has come in reach of the one that it chases, which is in [param other_crowd]. That may be this crowd. */
  instance_in_reach = gd.signal<[id: int, other_crowd: Node3D, other_id: int]>();
  /** An instance cannot get to its goal, and goes to the nearest point that it can reach. */
  goal_unreachable = gd.signal<[id: int]>();

  /**
   * Lets the crowd walk: pick the level's [GatNavigation3D] node. Instances avoid those of every crowd that has the
   * same one. Changing it drops all orders, and leaves the instances where they are.
   */
  @export_group('Movement') @exports navigation: GatNavigation3D | null = gd.getset({
    value: null,
    get: () => (is_instance_valid(this.navigation) ? this.navigation : null),
    set: (value: GatNavigation3D | null) => {
      // In the editor, a navigation whose own script is no tool script has no simulation.
      const simulation: _Simulation | null =
        value === null ? null : (value.get('_gat_simulation') as _Simulation | null);
      if (simulation !== null && simulation !== this._gat_simulation && simulation.is_full()) {
        push_error('Cannot set the navigation: it has 1,024 crowds already. Put more instances into fewer crowds.');
        return;
      }
      this.navigation = value;
      this._set_simulation(simulation);
    },
  });
  /**
   * How the instances walk: their size, their speed and their walking clips. Without one they move as people do, and
   * keep the clips that they were playing.
   */
  @exports locomotion: GatLocomotion | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatLocomotion | null) => {
      if (value === this.locomotion) return;
      if (this.locomotion !== null) this.locomotion.changed.disconnect(this._follow_locomotion);
      this.locomotion = value;
      if (value !== null) value.changed.connect(this._follow_locomotion);
      this._follow_locomotion();
    },
  });

  _gat_simulation: _Simulation | null = null;
  _gat_party_state: _PartyState = new _PartyState(this._gat_party);
  _has_left_tree: boolean = false;

  /** How fast an instance moves, in global metres a second. It is zero for one that no navigation moves. */
  get_instance_velocity(id: int): Vector3 {
    return this._gat_moving.get_velocity(id);
  }

  /** Gives an instance a radius of its own, in place of [member GatLocomotion.radius]. Pass -1 to undo that. */
  set_instance_radius(id: int, radius: float): void {
    this._gat_moving.set_trait(this._one(id), _Traits.RADIUS, radius);
  }

  /** The instance's own radius, or else the locomotion's. */
  get_instance_radius(id: int): float {
    return this._gat_moving.get_trait(id, _Traits.RADIUS);
  }

  /**
   * Gives an instance a mass of its own, in place of [member GatLocomotion.mass]. The lighter of two gives way. Pass -1
   * to undo that.
   */
  set_instance_mass(id: int, mass: float): void {
    this._gat_moving.set_trait(this._one(id), _Traits.MASS, mass);
  }

  /** The instance's own mass, or else the locomotion's. */
  get_instance_mass(id: int): float {
    return this._gat_moving.get_trait(id, _Traits.MASS);
  }

  /**
   * Gives an instance a walking speed of its own, in metres a second, in place of [member GatLocomotion.speed]. Pass -1
   * to undo that.
   */
  set_instance_speed(id: int, speed: float): void {
    this._gat_moving.set_trait(this._one(id), _Traits.SPEED, speed);
  }

  /** The instance's own speed, or else the locomotion's. For how fast it is going, use [method get_instance_velocity]. */
  get_instance_speed(id: int): float {
    return this._gat_moving.get_trait(id, _Traits.SPEED);
  }

  /**
   * False takes an instance out of the navigation, as for a corpse or a passenger: it is not moved, blocks nobody and is not
   * chased. True puts it back, wherever it then is, and it goes on with its order.
   */
  set_instance_navigating(id: int, is_on: boolean): void {
    this._gat_moving.set_trait(this._one(id), _Traits.IS_OUT, is_on ? _Traits.UNSET : 1.0);
  }

  /** True unless [method set_instance_navigating] took the instance out. */
  is_instance_navigating(id: int): boolean {
    return this._gat_moving.get_trait(id, _Traits.IS_OUT) === 0.0 && this.has_instance(id);
  }

  /** The instances that have arrived since the last call. See also [signal instance_arrived]. */
  take_arrivals(): GatMovementBatch {
    return this._gat_moving.take(_Report.ARRIVED, this._gat_queries.find_space());
  }

  /** The instances that have come in reach of another since the last call. See also [signal instance_in_reach]. */
  take_in_reach(): GatMovementBatch {
    return this._gat_moving.take(_Report.IN_REACH, this._gat_queries.find_space());
  }

  /** The instances that have found since the last call that they cannot get to their goals. See also [signal goal_unreachable]. */
  take_unreachable(): GatMovementBatch {
    return this._gat_moving.take(_Report.UNREACHABLE, this._gat_queries.find_space());
  }

  _set_simulation(simulation: _Simulation | null): void {
    const old: _Simulation | null = this._gat_simulation;
    if (simulation === old) return;
    if (old !== null) old.opened_or_closed.disconnect(this._follow_simulation);
    if (old !== null && this._gat_party.stepper !== null) old.remove(this._gat_party);
    this._gat_simulation = simulation;
    if (simulation === null) return;
    simulation.opened_or_closed.connect(this._follow_simulation);
    this._follow_simulation();
  }

  _follow_simulation(): void {
    const simulation: _Simulation = this._gat_simulation as _Simulation;
    const party: _Party = this._gat_party;
    if (!party.reported.is_connected(this._emit_reports)) {
      party.reported.connect(this._emit_reports);
      party.stepping.connect(this._follow_crowd_mode.unbind(1));
    }
    if (simulation.is_open && party.stepper === null) {
      simulation.add(party);
      this._gat_party_state.hand_over(simulation);
      this._follow_crowd_mode();
      party.joined.emit();
    } else if (!simulation.is_open && party.stepper !== null) simulation.remove(party);
    if (!simulation.is_open && !Engine.is_editor_hint()) this._set_simulation(null);
  }

  _find_joined_simulation(): _Simulation | null {
    return this._gat_party.stepper === null ? null : this._gat_simulation;
  }

  _follow_locomotion(): void {
    this._gat_party.follow_locomotion(this.locomotion);
  }

  _follow_crowd_mode(): void {
    const leader: GatNavigation3D | null = this.navigation;
    if (this._gat_party.stepper === null || leader === null) return;
    const is_led: boolean = this._is_led_by_nodes();
    const are_in_tree: boolean = this.is_inside_tree() && leader.is_inside_tree();
    const is_paused: boolean = are_in_tree && leader.can_process() && !this.can_process();
    let mode: int = is_led || is_paused || !this.active ? _Agent.MODE_HELD : _Agent.MODE_ACTIVE;
    if (this._has_left_tree && leader.is_inside_tree()) mode = _Agent.MODE_ABSENT;
    this._gat_party.set_mode(mode, is_led);
  }

  _is_led_by_nodes(): boolean {
    return this.placement instanceof GatNodePlacement && this.placement.follow;
  }

  _emit_reports(news: PackedInt64Array): void {
    const listeners: Dictionary<int, string> = {};
    if (this.has_connections('instance_arrived')) listeners.set(_Report.ARRIVED, 'instance_arrived');
    if (this.has_connections('instance_in_reach')) listeners.set(_Report.IN_REACH, 'instance_in_reach');
    if (this.has_connections('goal_unreachable')) listeners.set(_Report.UNREACHABLE, 'goal_unreachable');
    if (listeners.is_empty()) return;
    this._gat_handlers += 1;
    for (const at of range(0, news.size(), _Exchange.REPORT_SIZE)) {
      const kind: int = news[at + _Exchange.REPORT_KIND];
      const id: int = news[at + _Exchange.REPORT_ID];
      // A handler may remove an instance or free a crowd whose turn is yet to come.
      if (!listeners.has(kind) || !this.has_instance(id)) continue;
      const other = instance_from_id(news[at + _Exchange.REPORT_OTHER_PARTY]) as Node3D | null;
      const other_id: int = news[at + _Exchange.REPORT_OTHER_ID];
      if (kind !== _Report.IN_REACH) this.emit_signal(listeners.get(kind), id);
      else if (other !== null && (other.call('has_instance', other_id) as boolean))
        this.instance_in_reach.emit(id, other, other_id);
    }
    this._gat_handlers -= 1;
  }

  _list_moving_warnings(): PackedStringArray {
    const lines: PackedStringArray = this._gat_party.gaits.warnings.duplicate();
    if (this.navigation === null && this.locomotion !== null)
      lines.append(
        'Its locomotion does nothing without a navigation. Add a GatNavigation3D, and set Movement > Navigation to it.',
      );
    if (this.navigation === null) return lines;
    if (this._is_led_by_nodes())
      lines.append(
        'Its instances follow nodes, so others avoid them but they take no orders. To have them walk, turn off Placement > Follow.',
      );
    if (this.apply_root_motion)
      lines.append(
        'Its navigation moves the instances, so root motion is applied only to those that are out of it. Turn off Apply Root Motion if there are none.',
      );
    if (this.upload_interval > 1)
      lines.append('With an Upload Interval above 1, instances are drawn in jerks as they walk. Set it to 1.');
    if (this.transform_writer.is_valid())
      lines.append(
        'Its transform_writer draws the instances elsewhere than its navigation has them. Use one of the two.',
      );
    return lines;
  }
}
